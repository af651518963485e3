from sys import stdin
input=stdin.readline
s=input();t=input()[:-1]
print(len(s),len(t),list(s))
