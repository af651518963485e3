from math import sqrt
a, b, c = (float(input(f"Enter {k}: ")) for k in "abc")
d = b**2 - 4*a*c
try:
    r1 = (-b + sqrt(d)) / (2*a)
    r2 = (-b - sqrt(d)) / (2*a)
    print('The roots are {0} and {1}'.format(r1, r2))
except ValueError as e:
    print(e)
    print("Complex roots: {0:.3f}{1:+.3f}i".format(-b / (2*a), sqrt(-d) / (2*a)))
except ZeroDivisionError:
    print("Linear: x =", -c / b)
