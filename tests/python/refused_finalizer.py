class Noisy:
    def __del__(self):
        print("gone")
Noisy()
print("after")
