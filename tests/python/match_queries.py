st=[]
for _ in range(int(input())):
    q=list(map(int,input().split()))
    match q[0]:
        case 1: st.append(q[1])
        case 2|3: print(st.pop())
        case _: pass
