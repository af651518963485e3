def compute():
	ans = 0
	x, y = 1, 2
	while x <= 4_000_000:
		if x % 2 == 0:
			ans += x
		x, y = y, x + y
	return str(ans)
if __name__ == "__main__":
	print(compute())
