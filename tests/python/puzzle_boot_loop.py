class Loop(Exception):
    def __init__(self, acc):
        super().__init__(f"loop with acc={acc}")
        self.acc = acc

def run(prog):
    pc = acc = 0
    seen = set()
    while pc < len(prog):
        if pc in seen:
            raise Loop(acc)
        seen.add(pc)
        op, arg = prog[pc]
        if op == 'add': acc += arg
        pc += arg if op == 'hop' else 1
    return acc

with open('input.txt') as f:
    prog = [(l[:3], int(l[4:])) for l in f.readlines()]
try:
    run(prog)
except Loop as e:
    print(e.acc, e)
for i, (op, arg) in enumerate(prog):
    try:
        print(i, run(prog[:i] + [({'hop': 'nil', 'nil': 'hop'}[op], arg)] + prog[i+1:]))
        break
    except (KeyError, Loop):
        continue
