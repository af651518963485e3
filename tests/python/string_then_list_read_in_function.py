s=input()
s=list(s)
def f(i):return s[i]
print(f(1),[s[i] for i in range(2)],sum(1 for i in range(3) if s[i]>"a"))
