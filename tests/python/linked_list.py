class ListNode:
    def __init__(self, val=0, next=None):
        self.val = val
        self.next = next
head = None
for x in input().split():
    head = ListNode(int(x), head)
while head:
    print(head.val, end=" " if head.next else "\n")
    head = head.next
