from collections import namedtuple
from operator import attrgetter, itemgetter
from itertools import groupby
Team = namedtuple("Team", "name, solved, penalty", defaults=[0, 0])
teams = {}
for _ in range(int(input())):
    name, verdict, t = input().split()
    cur = teams.get(name) or Team(name)
    teams[name] = cur._replace(solved=cur.solved + 1, penalty=cur[2] + int(t)) if verdict == "AC" else cur
table = sorted(sorted(teams.values(), key=attrgetter("penalty", "name")), key=itemgetter(1), reverse=True)
rank = 1
for _, grp in groupby(table, key=lambda t: t[1:]):
    grp = list(grp)
    for t in grp: print("{0:>2} {t.name:8}{t.solved:2}{t.penalty:5}".format(rank, t=t))
    rank += len(grp)
print(table[0], table[-1]._asdict(), Team._fields)
