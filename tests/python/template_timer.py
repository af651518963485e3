import sys,time,random
from functools import *
from fractions import Fraction
from scipy import *
PI=3.141592653589793
eps=10**-7
inf=10**20
dd=[(-1,0),(0,1),(1,0),(0,-1)]
alp="abcdefghijklmnopqrstuvwxyz"
def LI(): return [int(x) for x in sys.stdin.readline().split()]
def LF(): return [float(x) for x in sys.stdin.readline().split()]
def pf(s): return print(s, flush=True)
def pe(*a,**k): print(*a,**k,file=sys.stderr)
class Edge(tuple):pass
def main():
    n,=LI()
    return n*2
print(main())
