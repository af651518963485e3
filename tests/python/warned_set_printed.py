print(*set(map(int,input().split()[:1])))
