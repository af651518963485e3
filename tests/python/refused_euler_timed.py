import time
start = time.time()
print(sum(i * i for i in range(100)))
