s=input()
print(s[0]+str(len(s)-2)+s[-1],s[:-8],s[1::2],s[::-2],s.partition("c"),s.lstrip("ab"),s.rsplit("d",1),s.removeprefix("a"))
