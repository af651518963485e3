print(max(i * j for i in range(70, 100) for j in range(i, 100) if str(i * j) == str(i * j)[ : : -1]))
