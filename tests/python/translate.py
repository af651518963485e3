print(input()[::-1].translate(str.maketrans("69","96")))
