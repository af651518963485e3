import sys
if input()=="1":
    print("a")
    raise SystemExit
sys.exit(0)
