s=sorted(input());t=sorted(input())[::-1]
print("Yes"*(s<t)or"No")
