import sys

input = sys.stdin.readline


class SegmentTree:
    def __init__(self, values, combine, identity):
        self.size = len(values)
        self.combine = combine
        self.identity = identity
        self.tree = [identity] * self.size + values
        for i in range(self.size - 1, 0, -1):
            self.tree[i] = combine(self.tree[2 * i], self.tree[2 * i + 1])

    def update(self, i, value):
        i += self.size
        self.tree[i] = value
        while i > 1:
            i >>= 1
            self.tree[i] = self.combine(self.tree[2 * i], self.tree[2 * i + 1])

    def query(self, left, right):
        result = self.identity
        left += self.size
        right += self.size
        while left < right:
            if left & 1:
                result = self.combine(result, self.tree[left])
                left += 1
            if right & 1:
                right -= 1
                result = self.combine(result, self.tree[right])
            left >>= 1
            right >>= 1
        return result


n = int(input())
tree = SegmentTree([i * 7919 % n for i in range(n)], min, 10**18)
for _ in range(n):
    kind, a, b = map(int, input().split())
    if kind:
        print(tree.query(min(a, b), max(a, b) + 1))
    else:
        tree.update(a, b)
