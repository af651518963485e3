n=int(input())
print();print("");print(n,);print((n));print((n,));print([]);print({});print(range(n));print(n,n,sep=",",end="!\n");print("a\tb\\",'it\'s',["it's"])
