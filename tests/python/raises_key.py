print({"a":1}[input()])
