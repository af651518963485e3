#!/usr/bin/env python3
import math
import sys

def ways(t, d):
    root = math.sqrt(t ** 2 - 4 * d)
    return math.ceil((t + root) / 2) - math.floor((t - root) / 2) - 1

def main():
    if len(sys.argv) > 1:
        name = sys.argv[1]
    else:
        name = "input.txt"
    try:
        with open(name) as f:
            times, dists = (l.split(":")[1].split() for l in f)
    except FileNotFoundError:
        print("no such file:", name)
        sys.exit(1)
    print(math.prod(map(ways, map(int, times), map(int, dists))))
    print(ways(int("".join(times)), int("".join(dists))))

main()
