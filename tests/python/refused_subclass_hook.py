class Base:
    def __init_subclass__(cls):
        print("subclassed")
class Child(Base):
    pass
