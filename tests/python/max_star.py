a=list(map(int,input().split()))
print(max(*a),min(0,*a),max(a[0],4,*a[1:]),"{} {} {}".format(*a))
