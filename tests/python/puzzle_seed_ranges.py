import time

def timed(fn):
    def wrapper(*args, **kwargs):
        start = time.perf_counter()
        res = fn(*args, **kwargs)
        took = time.perf_counter() - start
        print(f"{fn.__name__}: {res}")
        return res
    return wrapper

def ints(s):
    return [int(w) for w in s.split() if w.lstrip("-").isdigit()]

@timed
def lowest(spans, maps):
    for m in maps:
        done = []
        for dst, src, n in m:
            rest = []
            for r in spans:
                mid = range(max(r.start, src), min(r.stop, src + n))
                if mid:
                    done.append(range(mid.start + dst - src, mid.stop + dst - src))
                    rest += filter(None, [range(r.start, mid.start), range(mid.stop, r.stop)])
                else:
                    rest.append(r)
            spans = rest
        spans = spans + done
    return min(r[0] for r in spans)

head, *blocks = open("input.txt").read().split("\n\n")
seeds = ints(head)
maps = [[ints(l) for l in b.splitlines()[1:]] for b in blocks]
lowest([range(s, s + 1) for s in seeds], maps)
lowest([range(s, s + n) for s, n in zip(seeds[::2], seeds[1::2])], maps=maps)
