print("YES" if sorted(input().split())==["1","4","7","9"] else "NO")
