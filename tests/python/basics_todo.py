tasks = []

def show():
    if len(tasks) == 0:
        print("Nothing to do!")
        return
    for i, t in enumerate(tasks):
        print(f"{i+1}. [{'x' if t['done'] else ' '}] {t['title']} (p{t['priority']})")

def add():
    tasks.append({"title": input("Title: "), "done": False, "priority": int(input("Priority: ") or 3)})

def finish():
    try:
        tasks[int(input("Number: ")) - 1]["done"] = True
    except (IndexError, ValueError):
        print("No such task")

def leave():
    print(tasks)
    quit()

menu = {"s": show, "a": add, "f": finish, "q": leave}
while True:
    print("=" * 10, "TODO", "=" * 10)
    menu.get(input("> "), lambda: print("Huh?"))()
