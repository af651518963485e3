s=input()
for bit in range(1<<3):
    t=int(s[0]);f=s[0]
    for i in range(3):
        if bit>>i&1:t+=int(s[i+1]);f+="+"+s[i+1]
        else:t-=int(s[i+1]);f+="-"+s[i+1]
    if t==7:
        print(f+"=7");quit()
