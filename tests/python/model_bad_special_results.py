class Bad:
    def __bool__(self): return 1
    def __len__(self): return -1
    def __str__(self): return 5
    def __iter__(self): return 5
for use in bool, len, str, iter:
    try:
        use(Bad())
    except (TypeError, ValueError) as e:
        print(type(e).__name__, e)
