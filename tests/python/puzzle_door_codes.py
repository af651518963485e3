valid1 = valid2 = 0
for line in open('input.txt', 'r'):
    policy, pw = line.rstrip().split(': ')
    rng, ch = policy.split()
    lo, hi = [int(n) for n in rng.split('-')]
    valid1 += lo <= pw.count(ch) <= hi
    if (pw[lo-1] == ch) ^ (pw[hi-1:hi] == ch): valid2 += 1
print(valid1)
print(valid2)
