print([1,2].index(int(input())))
