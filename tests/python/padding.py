s=input()
print(s.ljust(4,"o"),s.rjust(4),s.center(6,"*"),"0"*(4-len(s))+s,f"{s:>4}|{1234567:,}|{s!r}")
