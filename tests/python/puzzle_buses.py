import os.path
from functools import reduce

script_dir = os.path.dirname(os.path.abspath(__file__))
input_path = os.path.join(script_dir, "..", "inputs", "day13.txt")

with open(input_path, encoding="utf8") as file:
    now = int(next(file))
    ids = [int(x) if x != "x" else None for x in next(file).strip().split(",")]

wait, bus = min((-now % b, b) for b in ids if b)
print("Part one: {}".format(wait * bus))

def merge(acc, item):
    t, step = acc
    off, b = item
    return t + step * ((-off - t) * pow(step, -1, b) % b), step * b

print("Part two: {0[0]}".format(reduce(merge, [(i, b) for i, b in enumerate(ids) if b is not None], (0, 1))))
