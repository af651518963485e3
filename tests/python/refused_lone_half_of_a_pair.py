print(ord("\ud800"))
