a=[x=="1" for x in input().split()]
a.append(0)
print(a.count(True),sum(a),a.index(False),"Yes" if False in a else "No")
