for _ in range(int(input())):
    match list(map(int,input().split())):
        case [1,x]:print(x)
        case [2]:print("two")
