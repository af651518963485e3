print(max(x for x in map(int,input().split()) if x>5))
