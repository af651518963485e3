import sys
for line in sys.stdin:
    a,b=line.split()
    sys.stdout.write(str(int(a)+int(b))+"\n")
