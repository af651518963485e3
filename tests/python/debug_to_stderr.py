import sys
DEBUG=False
def debug(*args):
    if DEBUG:print(*args,file=sys.stderr)
n=int(input())
debug("n",n)
assert 1<=n<=100,"range"
print(n**3,flush=True)
