import math
for w in input().split():
    x = float(w)
    print(x, -x, "%.0f %.1f %.2f" % (x, x, x), f"{x:g} {x:10.3e} {x:+}", end=" ")
    try:
        print(round(x), round(x, 2), round(x, -1), int(x + 0.5), math.copysign(1, x), math.modf(x), math.fmod(x, 2))
    except (OverflowError, ValueError) as e:
        print(e, math.isnan(x), math.isinf(x), x == x)
