s=input()
print(s.rfind("Z")-s.find("A")+1,s.rindex("V"),s.index("W"),s.startswith("QW"),s.endswith(("A","Z")))
