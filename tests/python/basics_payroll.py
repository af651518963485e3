class Employee:
    raise_amt = 1.04
    def __init__(self, first, last, pay):
        self.first, self.last, self.pay = first, last, pay
    @property
    def fullname(self):
        return '{} {}'.format(self.first, self.last)
    @fullname.setter
    def fullname(self, name):
        self.first, self.last = name.split(' ')
    def apply_raise(self):
        self.pay = int(self.pay * self.raise_amt)
    @classmethod
    def from_string(cls, s):
        first, last, pay = s.split('-')
        return cls(first, last, int(pay))

class Welder(Employee):
    raise_amt = 1.10

class Foreman(Employee):
    def __init__(self, first, last, pay, crew=None):
        super().__init__(first, last, pay)
        self.crew = [] if crew is None else crew

w = Welder.from_string(input())
boss = Foreman.from_string(input())
boss.crew.append(w)
w.fullname = "Jo Park"
boss.raise_amt = 1.5
for e in (w, boss):
    e.apply_raise()
    print(e.fullname.ljust(14, '.'), str(e.pay).rjust(8), hasattr(e, 'crew'))
print(Employee.raise_amt, [e.fullname for e in boss.crew])
