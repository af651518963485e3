values = [1, "a", None, [2]]
n, s, none, xs = values
for f in (lambda: n + s, lambda: s + n, lambda: none + n, lambda: n < s, lambda: len(n), lambda: n[0],
          lambda: none[0], lambda: list(n), lambda: -s, lambda: xs[s], lambda: n(), lambda: int(none)):
    try: f()
    except TypeError as e: print(e)
