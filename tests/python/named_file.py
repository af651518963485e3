print(open("names.txt").read())
