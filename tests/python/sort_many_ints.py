x = 1
for spread, low in (3, 0), (2048, -5), (2049, 7), (10**7, -10**6), (10**9, 0), (2**61, -2**60), (2**70, -2**69):
    a = []
    for _ in range(1500):
        x = (x * 6364136223846793005 + 1442695040888963407) % 2**80
        a.append((x >> 8) % spread + low)
    a += [low, low + spread - 1]
    order = sorted(range(len(a)), key=lambda i: a[i], reverse=spread % 2 == 1)
    print(sum(i * v for i, v in enumerate(sorted(a))), sum(i * v for i, v in enumerate(order)))
flags = [i % 3 == 0 if i % 2 else i % 2 for i in range(1200)]
print(sorted(flags)[::150], sorted([i % 5 for i in range(1100)] + [2.5])[655:665])
