from collections import OrderedDict, Counter, defaultdict
import contextlib, sys

class Output:
    def __enter__(self):
        self.parts = []
        return self.parts.append
    def __exit__(self, *exc):
        sys.stdout.write("\n".join(map(str, self.parts)) + "\n")

cap, mode = input().split()
cache = OrderedDict()
stats = Counter() if mode == "c" else defaultdict(int)
with Output() as emit:
    for page in input().split():
        stats["hit" if page in cache else "miss"] += 1
        cache[page] = True
        cache.move_to_end(page)
        if len(cache) > int(cap):
            emit(cache.popitem(last=False)[0])
    emit(dict(stats))
    emit(list(cache))
