n=int(input())
print([n,"error"][n>5],(-1,"ok")[n%2])
