SECRET = 37
def ask(prompt, low=1, high=100):
    while True:
        try:
            n = int(input(prompt))
            assert low <= n <= high, f"Stay between {low} and {high}"
            return n
        except ValueError:
            print("Digits only please.")
        except AssertionError as msg:
            print(msg)

for attempt in range(1, 4):
    g = ask("Guess #%i: " % attempt)
    if g == SECRET:
        print("Got it in", attempt, "try" if attempt == 1 else "tries")
        break
    print("Too", ["low", "high"][g > SECRET])
else:
    print("Out of guesses, it was {secret}".format(secret=SECRET))
