import sys
def read(ts):
    t = ts.pop()
    if t != "(":
        try: return int(t)
        except ValueError: return t
    l = []
    while ts[-1] != ")": l.append(read(ts))
    ts.pop()
    return l
def ev(x, env):
    match x:
        case int(): return x
        case str(name): return env[name]
        case ["if", c, a, b]: return ev(a if ev(c, env) else b, env)
        case ["fn", [*ps], body]: return lambda *a: ev(body, {**env, **dict(zip(ps, a))})
        case ["def", name, v]:
            env[name] = ev(v, env)
            return name
        case [f, *args]: return ev(f, env)(*[ev(a, env) for a in args])
G = {"-": lambda a, b: a - b, "*": lambda a, b: a * b}
ts = sys.stdin.read().replace("(", " ( ").replace(")", " ) ").split()[::-1]
while ts: print(ev(read(ts), G))
