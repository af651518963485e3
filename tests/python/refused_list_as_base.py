class Stack(list):
    def top(self):
        return self[-1]
print(Stack([1, 2]).top())
