def convert(value, unit):
    """Returns the converted value and its unit."""
    if unit == "C":
        return value * 9 / 5 + 32, "F"
    elif unit == "F":
        return (value - 32) * 5 / 9, "C"
    elif unit == "K":
        return value - 273.15, "C"
    raise ValueError("unknown unit %r" % unit)

while 1:
    try:
        temp = input("Temperature (like 45F): ")
        result, unit = convert(int(temp[:-1]), temp[-1].upper())
    except EOFError:
        print("\nBye")
        break
    except Exception as e:
        print(type(e).__name__, "-", e)
    else:
        print(f"{temp} is {result:.2f}°{unit} ({result})")
