class InsufficientFunds(Exception):
    pass

class Account:
    count = 0
    def __init__(self, owner, balance=0):
        Account.count += 1
        self.number = 1000 + Account.count
        self.owner = owner
        self.__balance = balance
    def get_balance(self):
        return self.__balance
    def deposit(self, amount):
        if amount <= 0:
            raise ValueError("Amount must be positive")
        self.__balance += amount
    def withdraw(self, amount):
        if amount > self.__balance:
            raise InsufficientFunds("You only have $" + str(self.__balance))
        self.__balance -= amount
    def __str__(self):
        return f"{self.__class__.__name__} #{self.number} ({self.owner}): ${self.__balance:,.2f}"

class Savings(Account):
    rate = 0.035
    def add_interest(self):
        self.deposit(self.get_balance() * self.rate)

class Checking(Account):
    def withdraw(self, amount):
        super().withdraw(amount + 1.5)

accounts = [Savings("Ana", 12000), Checking("Bo", 40)]
for acc in accounts:
    try:
        acc.withdraw(int(input("Withdraw how much? ")))
        acc.deposit(float(input("Deposit how much? ")))
    except (InsufficientFunds, ValueError) as err:
        print("Error:", err)
    else:
        print("Thank you")
    finally:
        if isinstance(acc, Savings):
            acc.add_interest()
        print(acc)
