word = "lantern"
guessed = []
lives = 3
PICS = ['''
  O
 /|\\
 / \\''', """
  O
 /|\\""", "\n  O", ""]
while lives > 0:
    shown = [c if c in guessed else "_" for c in word]
    print(*shown)
    if "_" not in shown:
        print("You win with", lives, "lives"); break
    g = input("Letter: ").lower()
    if len(g) != 1 or not g.isalpha():
        print("One letter!")
    elif g in guessed:
        print("Already tried:", "".join(sorted(guessed)))
    else:
        guessed += g
        if word.find(g) == -1:
            lives -= 1
            print(PICS[lives])
