n=input();a=list(map(int,input().split()))
print(a==sorted(a),all(x<y for x,y in zip(a,a[1:])),[y-x for x,y in zip(a,a[1:])])
