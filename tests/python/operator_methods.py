class P:
    def __init__(self,x,y):self.x,self.y=x,y
    def __lt__(self,o):return self.x<o.x
    def __repr__(self):return "P(%d, %d)"%(self.x,self.y)
    def __add__(self,o):return P(self.x+o.x,self.y+o.y)
ps=sorted(P(*map(int,input().split())) for _ in range(int(input())))
print(ps,ps[0]+ps[1])
