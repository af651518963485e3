x=[1] if input() else "a"
print(x*2+x)
