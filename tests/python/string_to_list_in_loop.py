s=input()
for _ in range(int(input())):
    s=list(s);s.append(s.pop(0));s="".join(s)
print(s)
