with open("input.txt") as f:
    data = f.read()

mules = [sum(int(x) for x in chunk.split("\n") if x) for chunk in data.split("\n\n")]
mules.sort(reverse=True)
print("Part 1:", mules[0])
print("Part 2:", sum(mules[:3]))
