import sys
try: sys.exit(3)
except Exception: print("not an Exception")
except SystemExit as e: print("code", e.code)
try: exit()
except: print("a bare except catches it")
try: sys.exit(0)
finally: print("finally runs")
print("never")
