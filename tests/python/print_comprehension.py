[print(i,"*"*i) for i in range(int(input()),-1,-1)]
