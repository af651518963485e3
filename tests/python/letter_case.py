s=input()
print("AC" if s[0].isupper() and s[2:-1].count("C")==1 and s[1:].replace("C","").islower() else "WA")
print(s.upper(),s.lower(),s.swapcase(),s.capitalize(),s.title(),s.isdigit(),s.isalpha())
