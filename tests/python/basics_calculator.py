# Simple calculator
def add(x, y):
    return x + y
def subtract(x, y):
    return x - y
def multiply(x, y):
    return x * y
def divide(x, y):
    return x / y

operations = {'1': ('+', add), '2': ('-', subtract), '3': ('*', multiply), '4': ('/', divide)}
print("Pick one.\n1.Add\n2.Subtract\n3.Multiply\n4.Divide")
while True:
    choice = input("Your choice (1-4, q to stop): ")
    if choice.lower() == 'q':
        break
    if choice not in operations:
        print("That is not on the menu")
        continue
    try:
        a = float(input("First number: "))
        b = float(input("Second number: "))
        sign, fn = operations[choice]
        print(a, sign, b, "=", fn(a, b))
    except ValueError as e:
        print("Not a number!", e)
    except ZeroDivisionError as e:
        print("Oops:", e)
