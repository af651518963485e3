print(type(len) == int)
