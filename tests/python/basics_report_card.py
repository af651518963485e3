students = {}
n = int(input("How many students? "))
for i in range(n):
    name, *marks = input(f"Student {i + 1}: ").split(",")
    students[name] = [float(m) for m in marks]

def letter(avg):
    for limit, grade in ((90, "A"), (80, "B"), (70, "C")):
        if avg >= limit:
            return grade
    return "F"

print()
print("{:<10}|{:^9}|{:>6}".format("Name", "Average", "Grade"))
print("-" * 27)
for name, marks in sorted(students.items(), key=lambda kv: -sum(kv[1])):
    avg = sum(marks) / len(marks) if marks else 0
    print("{:<10}|{:^9.2f}|{:>6}".format(name, avg, letter(avg)), avg)
passed = [s for s in students if students[s] and min(students[s]) >= 60]
print(f"{len(passed) / n:.1%} passed:", ", ".join(passed))
