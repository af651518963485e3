n=int(input())
print(bin(n)[2:].replace("1","2"),format(n,"08b"),oct(n),hex(n)[2:].upper(),int("101",2),n.bit_length(),bin(n).count("1"))
