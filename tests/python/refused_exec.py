exec("print(1);"*3)
