text = ""
try:
    while True:
        text += input() + "\n"
except EOFError:
    pass
for ch in '.,!?";':
    text = text.replace(ch, "")
words = text.lower().split()
freq = {}
for w in words:
    try:
        freq[w] += 1
    except KeyError:
        freq[w] = 1
for w, c in sorted(freq.items(), key=lambda x: (-x[1], x[0]))[:4]:
    print(w.ljust(8), "#" * c, "{:5.1f}%".format(100 * c / len(words)))
print("Average length:", sum(map(len, words)) / float(len(words)))
print("Longest:", max(words, key=len).swapcase())
