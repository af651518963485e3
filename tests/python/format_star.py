print("{2} {0} {1}".format(*input().split()))
