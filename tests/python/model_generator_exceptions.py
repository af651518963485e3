def g():
    try:
        yield 1
        yield 1 // 0
    except KeyError:
        print("the consumer's exception never comes here")
    finally:
        print("cleanup")
it = g()
try:
    for x in it: raise KeyError
except KeyError: print("outside")
try: next(it)
except ZeroDivisionError: print("from inside", list(it))
def leaks(): yield next(iter([1][:0]))
try: list(leaks())
except RuntimeError as e: print(e)
def itself(): yield next(running)
running = itself()
try: next(running)
except ValueError as e: print(e)
