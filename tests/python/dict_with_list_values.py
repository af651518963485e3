d=dict(input().split() for _ in range(int(input())))
e={k:[int(v),k] for k,v in d.items()}
e["a"][0]+=5
print(d,e,sorted(e.values()),d.pop("a"),len(d),"b" in d)
