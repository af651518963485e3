print(*range(*map(int,input().split())))
