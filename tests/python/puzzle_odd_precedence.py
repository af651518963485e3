def tokens(line):
    return [int(t) if t.isdigit() else t for t in line.replace("(", " ( ").replace(")", " ) ").split()]

def evaluate(toks, **prec):
    names = {"+": "plus", "*": "times"}
    out, ops = [], []
    def apply():
        b, a = out.pop(), out.pop()
        out.append(a + b if ops.pop() == "+" else a * b)
    for t in toks:
        if isinstance(t, int):
            out.append(t)
        elif t == "(":
            ops.append(t)
        elif t == ")":
            while ops[-1] != "(": apply()
            ops.pop()
        else:
            while ops and ops[-1] != "(" and prec[names[ops[-1]]] >= prec[names[t]]: apply()
            ops.append(t)
    while ops: apply()
    return out[0]

def part1():
    return sum(evaluate(tokens(l), plus=1, times=1) for l in open("input.txt"))
def part2():
    return sum(evaluate(tokens(l), plus=2, times=1) for l in open("input.txt"))
print(part1(), part2())
