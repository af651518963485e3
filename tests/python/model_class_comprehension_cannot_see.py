class C:
    size = 2
    print([i for i in range(size)])
    rows = [size for i in range(size)]
