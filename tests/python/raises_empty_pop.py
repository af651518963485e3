a=[input()]
print(a.pop());print(a.pop())
