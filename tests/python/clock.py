k=int(input())
h,m=divmod(k,60)
print(f"{21+h}:{m:02}","%02d:%02d"%(h,m),"{}:{:0>2}".format(h,m),str(m).zfill(2),f'{k:02X}')
