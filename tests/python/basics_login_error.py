USERS = {"ada": "engine"}
tries = 0
try:
    while True:
        user, pw = input("User: "), input("Password: ")
        if USERS.get(user) == pw:
            break
        tries += 1
        if tries >= 2:
            raise PermissionError("locked out")
        print("Wrong,", 2 - tries, "left")
finally:
    print("Session closed")
