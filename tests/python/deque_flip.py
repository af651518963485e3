from collections import deque
q=deque();r=False
for c in input():
    if c=="R":r^=1
    elif r:q.appendleft(c)
    else:q.append(c)
if r:q.reverse()
print("".join(q),q[0],q[-1],len(q))
