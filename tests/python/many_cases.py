def solve():
    n=int(input())
    if n%2:return print(-1)
    print(n//2)
for _ in range(int(input())):solve()
