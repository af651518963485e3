s=input()
y,m,d=map(int,s.split("/"))
print("Heisei" if (y,m,d)<=(2019,4,30) and s<="2019/04/30" else "TBD")
