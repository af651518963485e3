import sys
input=sys.stdin.buffer.readline
s=input().rstrip().decode('utf-8');n=int(input())
print(s*n)
