n = 600851475143
i = 2
while i * i < n:
    while n % i == 0 and n != i:
        n //= i
    i = i + 1
print("Largest factor: " + str(n))
