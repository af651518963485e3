s=input();n=len(s)
f=lambda t:t==t[::-1]
print('Yes'if f(s)and f(s[:n//2])and f(s[n//2+1:])else'No')
