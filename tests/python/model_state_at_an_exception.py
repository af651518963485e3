def deep(n, log):
    log.append(n)
    return 1 + (deep(n - 1, log) if n else int("x"))
def f():
    a = b = total = 0
    log = []
    try:
        a = 1
        for i in range(5):
            total += 12 // (3 - i)
        b = 1
    except ZeroDivisionError:
        print(a, b, i, total)
    try:
        a = 5 + deep(2, log)
    except ValueError:
        print(a, log)
    try:
        a, log[9], b = 7, 8, 9
    except IndexError:
        print(a, b)
f()
