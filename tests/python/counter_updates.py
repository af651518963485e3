from collections import Counter,OrderedDict
c=Counter()
for w in input().split():c[w]+=1
c.update("ab");c.subtract(["a"]);c+=Counter("z")
print(c.most_common()[-1],max(c.items(),key=lambda x:x[1]),sum(v*(v-1)//2 for v in c.values()),c.total())
