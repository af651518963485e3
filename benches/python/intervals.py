n = int(input())
x = 1
jobs = []
for _ in range(n):
    x = x * 48271 % 2147483647
    start = x % 10**7
    jobs.append((start, start + x % 997))
jobs.sort(key=lambda job: (job[1], -job[0]))
ans = last = 0
for start, end in jobs:
    if start >= last:
        ans += 1
        last = end
print(ans, *sorted(jobs, key=lambda job: job[0])[n // 2])
