import io, os, sys
from statistics import mean, median, median_low, median_high, mode
# A pipe has no size, so CPython gets all of one from the second read.
input = io.BytesIO(os.read(0, os.fstat(0).st_size) + sys.stdin.buffer.read()).readline
for _ in range(int(input())):
    a = list(map(int, input().split()))
    print(mean(a), median(a), median_low(a), median_high(a), mode(a))
print(io.StringIO("a\nb").readlines())
