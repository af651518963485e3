import sys
readline=sys.stdin.readline
ns=lambda:readline().rstrip()
ni=lambda:int(readline().rstrip())
write=lambda x:sys.stdout.write(x+"\n")
debug=lambda *a:print(*a,file=sys.stderr)
prn=lambda x:print(*x,sep="\n")
debug("x",1);write(ns());prn([ni(),0])
