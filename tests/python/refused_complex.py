print(abs(3+4j))
