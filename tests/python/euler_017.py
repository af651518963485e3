ones = ["", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine"]
tens = {2: "twenty", 3: "thirty"}
print("{0} letters, {n} words".format(sum(len(tens[i // 10] + ones[i % 10]) for i in range(20, 40)), n=20))
