print "Yes"
