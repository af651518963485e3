"""Python compiles to Whitespace. Step goes through it a line at a time."""


def primes_below(limit: int) -> list[int]:
    primes: list[int] = []
    for number in range(2, limit):
        if all(number % prime != 0 for prime in primes):
            primes.append(number)
    return primes


found = primes_below(100)
print(f"There are {len(found)} primes below 100:")
print(found)
