class Animal():
    sound = "..."
    legs = 4
    def __init__(self, name, age=1):
        self.name = name
        self.age = age
    def speak(self):
        return self.name + " says " + self.sound
class Dog(Animal):
    sound = "Woof"
    def fetch(self): print(self.name, "fetches")
class Puppy(Dog):
    def speak(self):
        return super().speak().lower() + "!" * 3
class Hen(Animal):
    sound, legs = "Cluck", 2

kinds = {"dog": Dog, "puppy": Puppy, "hen": Hen}
zoo = []
for _ in range(int(input())):
    kind, name = input().split()
    zoo.append(kinds.get(kind, Animal)(name, age=len(name) / 2))
for a in zoo:
    print(a.speak(), "-", type(a).__name__, a.age)
    try:
        a.fetch()
    except AttributeError as e:
        print(e)
print("Legs:", sum(a.legs for a in zoo))
