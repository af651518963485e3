things = [7, 2.50, "seven", True, None, [1, "a"], (1,), {"k": 1.0}]
for t in things:
    print(t, "is of type", type(t))
x = input("Type something: ")
print(type(x))
for convert in (int, float, bool, list):
    try:
        print(convert.__name__, "->", convert(x))
    except ValueError as error:
        print("Error:", error)
print(7 / 2, 7 // 2, 7.0 // 2, -7 % 2.5, 2 ** -1, 10 ** 20 / 1, 1 / 3e6, True + 1.5)
