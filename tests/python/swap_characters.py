s=input()
a,b=map(int,input().split())
s=list(s)
s[a-1],s[b-1]=s[b-1],s[a-1]
s=''.join(s)
print(s)
