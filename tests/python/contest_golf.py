*l,=open(0);f=lambda s,*r:s and f(s[1:],*r,ord(s[0])%32)or r
for s in l[1:]:a=f(s.strip());print(sum(a)/len(a),max(a)*"="or-1,"NYoe s"[a==a[::-1]::2].strip(),~-len(a))
