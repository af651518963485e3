if input()=="a"
    print(1)
