import sys
contacts = dict()

def add(name, **details):
    contacts.setdefault(name, {}).update(details)

def main():
    for line in sys.stdin:
        cmd, *args = line.split()
        try:
            if cmd == "add":
                add(args[0], **dict(a.split("=") for a in args[1:]))
            elif cmd == "del":
                del contacts[args[0]]
            elif cmd == "show":
                print("{name}: {phone} in {town}".format(name=args[0], **contacts[args[0]]))
        except LookupError as e:
            print("failed:", repr(e))
    print(contacts)

if __name__ == '__main__':
    main()
