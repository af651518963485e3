def make_divisors(n):
    lower, upper = [], []
    for i in range(1, int(n**0.5)+1):
        if n % i == 0:
            lower.append(i)
            if i != n // i: upper.append(n//i)
    return lower + upper[::-1]
print(make_divisors(int(input())))
