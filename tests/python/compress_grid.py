h,w=map(int,input().split())
a=[s for s in[input()for _ in range(h)]if"#"in s]
a=[c for c in zip(*a)if"#"in c]
for r in zip(*a):print(*r,sep='')
