principal = float(input("Loan amount: $").replace(",", ""))
rate = float(input("Yearly interest (%): ").rstrip("%")) / 100 / 12
months = int(input("Months: "))
payment = principal * rate / (1 - (1 + rate) ** -months)
print("Monthly payment: $%.2f" % payment)
print("%5s %12s %10s" % ("Month", "Balance", "Interest"))
balance = principal
total = 0
for m in range(1, months + 1):
    interest = balance * rate
    total += interest
    balance -= payment - interest
    print("%5d %12.2f %10.2f" % (m, abs(balance), interest))
print("Interest paid:", format(total, ",.2f"))
