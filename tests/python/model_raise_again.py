def f():
    try:
        raise KeyError("first")
    except KeyError:
        try: raise ValueError("second")
        except ValueError: pass
        raise
try: f()
except Exception as e: print(repr(e))
try:
    try: f()
    except KeyError: raise IndexError("from handler")
    except IndexError: print("a sibling does not catch")
except IndexError as e: print(e)
try:
    try: f()
    finally: raise OSError("from finally")
except OSError as e: print(e)
try: raise
except RuntimeError as e: print(e)
