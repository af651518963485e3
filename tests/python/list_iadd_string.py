a=[];a+=input();a+="c";a*=2
print(a,a.index("c",3),"".join(a).find("a",1))
