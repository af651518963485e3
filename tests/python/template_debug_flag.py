import os,sys
if os.getenv("LOCAL"):
    sys.stdin=open("_in.txt")
print(input())
