s=set()
for _ in range(int(input())):s^={int(input())}
print(len(s),sorted(s|{1}),s&{6}=={6},s<={6,7,8})
