for i in range(4):
    try:
        try:
            if i == 0: continue
            if i == 2: break
            print("body", i)
        finally:
            print("inner", i)
    finally:
        print("outer", i)
else:
    print("no else")
for i in range(2):
    try: raise ValueError
    finally: continue
for i in range(3):
    try: break
    finally:
        if i < 2: continue
print(i)
while True:
    try: 1 // 0
    finally: break
print("swallowed")
