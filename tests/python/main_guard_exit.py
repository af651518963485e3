import sys
def main(argv=None):
    print(int(input())+1)
    return 0
if "__main__"==__name__:sys.exit(main())
