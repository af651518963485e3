import functools
wires = {}
with open("input.txt") as puzzle_input:
    for l in puzzle_input.read().splitlines():
        lhs, _, rhs = l.rpartition(' -> ')
        wires[rhs] = lhs.split(' ')

gates = dict(AND=lambda a, b: a & b, OR=lambda a, b: a | b, SHL=lambda a, b: a << b & 0xFFFF, SHR=int.__rshift__)

@functools.cache
def get(w):
    try:
        return int(w)
    except ValueError:
        pass
    e = wires[w]
    if len(e) == 1: return get(e[0])
    if len(e) == 2: return ~get(e[1]) & 0xffff
    return gates[e[1]](get(e[0]), get(e[2]))

a = get('a')
print(a)
wires['b'] = [str(a)]
get.cache_clear()
print(get('a'))
