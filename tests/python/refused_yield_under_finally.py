def g():
    try:
        yield 1
        yield 2
    finally:
        print("closed")
for x in g():
    break
print("after the loop")
