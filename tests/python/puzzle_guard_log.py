from collections import defaultdict

log = sorted(open('input.txt').readlines())
asleep = defaultdict(lambda: [0 for _ in range(60)])
for entry in log:
    minute = int(entry[entry.index(':') + 1:entry.find(']')])
    if '#' in entry:
        who = int(entry.split('#')[1].split()[0])
    elif 'nods off' in entry:
        since = minute
    else:
        for m in range(since, minute):
            asleep[who][m] += 1

for strategy in (sum, max):
    g = max(asleep, key=lambda k: strategy(asleep[k]))
    print(strategy.__name__, g * asleep[g].index(max(asleep[g])))
