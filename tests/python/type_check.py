x=input()
print(type(x)==str,type(1) is int,isinstance(x,str),x.isdecimal(),x.isnumeric())
