import math
import sys
for line in sys.stdin:
    n = int(line)
    s = math.fsum(math.log10(i) for i in range(1, n + 1))
    stirling = n * math.log(n) - n + math.log(2 * math.pi * n) / 2
    print(int(s) + 1, "%.8f" % (stirling / math.log(10)), math.ceil(math.log2(n)), int(math.log(n, 2)), "%.6g" % math.exp(-n / 7))
