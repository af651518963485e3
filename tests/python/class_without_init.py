class Solution:
    memo={}
    count=0
    def fib(self,n:int)->int:
        Solution.count+=1
        if n<2:return n
        if n not in self.memo:self.memo[n]=self.fib(n-1)+self.fib(n-2)
        return self.memo[n]
s=Solution();print(s.fib(int(input())),Solution.count)
