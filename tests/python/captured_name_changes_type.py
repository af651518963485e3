s = input().split()
print(sum(len(s[i]) for i in range(2)))
s = {int(w) for w in s}
print(all(x in s for x in (1, 22)))
def f(n): return n and f(n - 1) + 1
print(f(3))
def f(n): return n and f(n - 1) + 2
print(f(3))
