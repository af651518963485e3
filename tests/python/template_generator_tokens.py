import sys
def main():
    def iterate_tokens():
        for line in sys.stdin:
            for word in line.split():
                yield word
    tokens = iterate_tokens()
    a = int(next(tokens))
    b = [int(next(tokens)) for _ in range(3)]
    print(a, b)
main()
