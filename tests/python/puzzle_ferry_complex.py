pos, heading = 0j, 1 + 0j
DIRS = {'N': 1j, 'S': -1j, 'E': 1, 'W': -1}
for ins in open("input.txt").read().split():
    a, n = ins[0], int(ins[1:])
    if a in DIRS:
        pos += DIRS[a] * n
    elif a == 'F':
        pos += heading * n
    else:
        for _ in range(n // 90):
            heading *= 1j if a == 'L' else -1j
print(int(abs(pos.real) + abs(pos.imag)))
