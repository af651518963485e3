import sys
ii = lambda: int(input())
mi = lambda: map(int, input().split())
li = lambda: list(mi())
input = lambda: sys.stdin.readline().rstrip("\r\n")
yes = lambda: print("Yes"); no = lambda: print("No")
yn = lambda b: yes() if b else no()
inf = 1<<60
n, m = mi()
s = input()
a = li()
yn(len(s) == n); yn(sum(a) == m)
