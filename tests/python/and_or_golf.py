n=int(input())
print(n%2and"odd"or"even",n>5and n or-1,not n,n-4or 9)
