if input()=="1":
    print("a")
    exit
print("b")
