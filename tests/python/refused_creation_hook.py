class One:
    def __new__(cls):
        print("new")
        return super().__new__(cls)
One()
