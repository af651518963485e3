UNITS = {"km": 1000, "m": 1, "mi": 1609.344, "ft": .3048, "nm": 1e-9, "ly": 9.4607e15}

def converter(src, dst):
    factor = UNITS[src] / UNITS[dst]
    def convert(x):
        return x * factor
    return convert

again = "y"
while again[0] in "yY":
    amount, src, _, dst = input("Convert: ").split()
    try:
        value = converter(src, dst)(float(amount))
        print(f"{amount} {src} = {value:g} {dst} = {value:.3e} = {value!r}")
    except KeyError as unit:
        print(f"I don't know {unit}")
    again = input("Again? ") or "n"
