def main():
    import sys
    from math import gcd
    input=sys.stdin.readline
    MOD=10**9+7;INF=1<<62;PI=3.14
    print(gcd(int(input()),6))
if __name__=="__main__":main()
