from dataclasses import dataclass, field, asdict, replace

@dataclass(order=True)
class Item:
    name: str
    price: float = 0.0
    qty: int = 1
    tags: list = field(default_factory=list, compare=False)

    def __post_init__(self):
        if self.qty < 0:
            raise ValueError(f"negative stock for {self.name}")

@dataclass
class Perishable(Item):
    days: int = 3

stock = [Item("nail", 0.02, 500), Item("axe", 19), Perishable("milk", price=1.15, days=6)]
stock[0].tags.append("iron")
try:
    stock.append(Item(input("Name? "), qty=int(input("Quantity? "))))
except ValueError as e:
    print(e)
print(*stock, sep="\n")
print(stock[1] < stock[0], stock[1] == Item("axe", 19.0), sum(i.price * i.qty for i in stock))
print(asdict(replace(stock[1], qty=2)))
