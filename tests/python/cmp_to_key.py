from functools import cmp_to_key
print("".join(sorted(input().split(),key=cmp_to_key(lambda a,b:int(b+a)-int(a+b)))))
