print(int(input())*1.08)
