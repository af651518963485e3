MONTHS = ("January February March April May June July August "
          "September October November December").split()

def is_leap(y): return y % 4 == 0 and (y % 100 != 0 or y % 400 == 0)

def read_date():
    try:
        m, y = input("Month/year: ").split("/")
        m, y = int(m), int(y)
        if m not in range(1, 13):
            raise Exception("month out of range", m)
    except Exception as ex:
        print("Try again:", ex)
        return read_date()
    return m, y

m, y = read_date()
days = [31, 28 + is_leap(y), 31, 30, 31, 30, 31, 31, 30, 31, 30, 31][m - 1]
mm, yy = (m + 12, y - 1) if m < 3 else (m, y)
first = (int(2.6 * (mm + 1) + 1e-9) + yy + yy // 4 - yy // 100 + yy // 400 - 1) % 7
print(f"{MONTHS[m - 1]} {y}".center(20))
print("Mo Tu We Th Fr Sa Su")
print("   " * first, end="")
for d in range(1, days + 1):
    print("%2d" % d, end="\n" if (d + first) % 7 == 0 or d == days else " ")
