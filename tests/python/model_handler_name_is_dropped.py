e = "before"
try: pass
except ValueError as e: pass
print(e)
try: raise ValueError("v")
except ValueError as e: kept = e
print(kept)
try: print(e)
except NameError as n: print(n)
