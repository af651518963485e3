try:print(int(input()))
except ValueError:print("error")
