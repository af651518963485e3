class C:
    def __init__(self):self.v=0
def g(n):
    yield n
    yield "end"
    yield None
c=C();print(c.v+1);c.v="s";print(c.v,list(g(int(input()))))
