print(eval(input().replace(" ","*")))
