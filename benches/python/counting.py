from collections import defaultdict

n = int(input())
count = defaultdict(int)
words = {}
seen = set()
x = 1
for _ in range(n):
    x = x * 48271 % 2147483647
    count[x % 100003] += 1
    seen.add(x % 500009)
    word = str(x % 5003)
    words[word] = words.get(word, 0) + 1
print(len(seen), sum(c * (c - 1) // 2 for c in count.values()), max(words, key=words.get))
