n,k=map(int,input().split());b=1
for x in map(int,input().split()):b|=b<<x
print("YNEOS"[1-(b>>k&1)::2],f"{b:b}")
