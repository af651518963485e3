menu = {"espresso": 2.4, "latte": 3.35, "water": 1, "bun": 1.99}
order = {}
print("Welcome".center(30, "*"))
for item, price in menu.items():
    print(f"{item.capitalize():.<22}{price:>8.2f}")
while True:
    item = input("Item (blank to pay): ").strip().lower()
    if not item: break
    if item not in menu.keys():
        print(f'Sorry, no "{item}" today')
    else:
        order[item] = order.get(item, 0) + 1
subtotal = sum(menu[i] * q for i, q in order.items())
tip = round(subtotal * .15, 2)
print(order, subtotal, tip)
width = 12
print(f"{'TOTAL':<{width}}{subtotal + tip:{width}.{2}f}")
euros, cents = divmod(round((20 - subtotal - tip) * 100), 100)
print(f"Change: {euros}.{cents:02d}")
