from enum import Enum

class Coin(Enum):
    NICKEL = 0.05
    DIME = 0.10
    QUARTER = 0.25

credit = 0.0
PRICE = 0.8
print("We take", ", ".join(c.name.title() for c in Coin))
while credit < PRICE:
    word = input("Insert coin: ")
    try:
        coin = Coin[word.upper()]
    except KeyError:
        print("Rejected", word)
        continue
    credit += coin.value
    print(repr(coin), "credit is now", credit)
print("Change: $", round(credit - PRICE, 2), sep="")
