def steps(count):
    item = [abs, lambda x: x * 2]
    yield 0
    print([function(-3) for function in item])
    item = count + 1
    print(item)
    for turn in range(count):
        if turn % 2:
            item = "odd"
        yield turn
        print(item)
    try:
        item = [turn]
        yield 10 // (count - 3)
        item = None
    except ZeroDivisionError:
        yield -1
    print(item)


for size in (2, 3):
    print(list(steps(size)))
