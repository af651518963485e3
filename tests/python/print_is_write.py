import sys
print=sys.stdout.write
print("%d\n"%int(input()))
