class Solver(object):
    MOD = 998244353
    def __init__(self):
        self.n = int(input())
    @staticmethod
    def sq(x): return x * x
    def run(self):
        print(self.sq(10 ** self.n) % Solver.MOD % self.MOD)
Solver().run()
