class Node:
    def __init__(self, data):
        self.data = data
        self.next = None

class Stack:
    def __init__(self):
        self.head = None
    def __bool__(self):
        return self.head != None
    def push(self, data):
        node = Node(data)
        node.next, self.head = self.head, node
    def pop(self):
        if not self:
            raise IndexError("pop from empty " + type(self).__name__.lower())
        data, self.head = self.head.data, self.head.next
        return data

class Queue(Stack):
    def push(self, data):
        if not self:
            return Stack.push(self, data)
        cur = self.head
        while cur.next: cur = cur.next
        cur.next = Node(data)

for box in Stack(), Queue():
    for thing in (1, "two", 3.0, [4], None):
        box.push(thing)
    try:
        while True:
            print(box.pop(), end=" -> ")
    except IndexError as e:
        print(e)
