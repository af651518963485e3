print(float(input()))
