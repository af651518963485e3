n, rounds = map(int, input().split())
s = "1"
for _ in range(42):
    t = ""
    i = 0
    while i < len(s):
        j = i
        while j < len(s) and s[j] == s[i]:
            j += 1
        t += str(j - i) + s[i]
        i = j
    s = t
for r in range(rounds):
    lines = []
    for i in range(n):
        word = f"{i}:{s[i + r : i + r + 5]}"
        lines.append(word[::-1] if i % 3 else word.replace("1", "one"))
    text = " ".join(lines)
    print(len(s), len(text), text.count("one"), len(text.split()), text[-30:])
