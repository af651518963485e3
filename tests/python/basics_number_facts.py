num = int(input("Enter a number: "))
temp, rev, s = num, 0, 0
while temp > 0:
    digit = temp % 10
    rev = rev * 10 + digit
    s += pow(digit, len(str(num)))
    temp = int(temp / 10)
print(num, "is" if s == num else "is not", "an Armstrong number; reversed", rev)
for i in range(2, int(num / 2) + 1):
    if (num % i) == 0:
        print(i, "times", num / i, "is", num)
        break
else:
    print(num, "is prime")
print("Square root %0.3f, cube root %s" % (num ** 0.5, round(num ** (1 / 3), 4)))
print(bin(num), oct(num), hex(num), f"{num:#012b} {num:e} {num:08.2f}")
