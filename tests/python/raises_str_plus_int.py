print(input()+1)
