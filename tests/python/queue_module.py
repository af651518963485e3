import queue
q=queue.Queue();q.put(int(input()))
while not q.empty():
    x=q.get();print(x)
    if x:q.put(x-1)
