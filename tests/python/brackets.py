st=[];pair={')':'(',']':'['}
for c in input():
    if c in pair.values():st.append(c)
    elif st and st[-1]==pair[c]:st.pop()
print(len(st)==0 and "Yes" or "No")
