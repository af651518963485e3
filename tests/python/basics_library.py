class Book:
    def __init__(self, title, author, year):
        self.title = title
        self.author = author
        self.year = year
        self.borrower = None
    def __repr__(self):
        return f"Book({self.title!r}, {self.year})"

class Library:
    def __init__(self, *books):
        self.books = list(books)
    def __len__(self):
        return len(self.books)
    def __iter__(self):
        return iter(self.books)
    def __getitem__(self, title):
        for b in self:
            if b.title.casefold() == title.casefold():
                return b
        raise KeyError(title)
    def lend(self, title, person):
        book = self[title]
        if book.borrower:
            raise RuntimeError(f"{book.borrower} has it")
        book.borrower = person

lib = Library(Book("Salt Roads", "Ek", 1988), Book("Owl's Hour", "Dunn", 2004))
print(len(lib), "books:", lib.books)
while (line := input("title/person: ")) != "done":
    try:
        lib.lend(*line.split("/"))
        print("Enjoy!")
    except KeyError as e:
        print("We do not have", e)
    except RuntimeError as e:
        print("Sorry,", e.args[0])
print([b for b in lib if b.borrower is None])
