for i,c in enumerate(input().split(),start=1):print(i,c)
print(int("ff",base=16),sum([1],start=2),"a b c".split(maxsplit=1),sorted("bA",key=str.lower),list(map(str.upper,"ab")))
