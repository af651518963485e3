# Each of these leaves 64 bits inside the run-time support, which `wsc` survives only with help.
import math

kind = input()
x = float(input())
counts = [1] * 70000
for i in range(0, 70000, 7):
    counts[i] += i
if kind == "fixed":
    print(f"{x:.9f}")
elif kind == "shortest":
    print(x)
elif kind == "power":
    print(int(x**2.5), int(x**7))
else:
    print(int(1000 * math.sinh(x)), int(1000 * math.acos(1 / x)))
print(sum(counts))
