s=input()
print(set(s)=={"a","b","c"},len(set(s))==len(s),all(s.count(c)%2==0 for c in set(s)),max(s.count(c) for c in set(s)))
