import sys
from collections import deque, defaultdict
from enum import IntEnum

class Op(IntEnum):
    ADD = 1
    MUL = 2
    IN = 3
    OUT = 4
    JNZ = 5
    HALT = 99

def machine(code, inbox):
    mem = defaultdict(int, enumerate(code))
    ip = 0
    def arg(n):
        return mem[ip+n] if mem[ip] // 10**(n+1) % 10 else mem[mem[ip+n]]
    while (op := Op(mem[ip] % 100)) != Op.HALT:
        if op in (Op.ADD, Op.MUL):
            mem[mem[ip+3]] = arg(1) + arg(2) if op is Op.ADD else arg(1) * arg(2)
            ip += 4
        elif op == Op.IN:
            mem[mem[ip+1]] = inbox.popleft(); ip += 2
        elif op == Op.OUT:
            yield arg(1)
            ip += 2
        else:
            ip = arg(2) if arg(1) else ip + 3

def main(path="input.txt"):
    code = [*map(int, open(path).readline().split(","))]
    print(list(machine(code, deque([5]))))
    m = machine(code, deque([2]))
    print(next(m), next(m), next(m, None))

if __name__ == "__main__":
    main(*sys.argv[1:])
