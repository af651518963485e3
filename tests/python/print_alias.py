p=print;r=range;I=input
for i in r(int(I())):p(i,end=" ");p("a","b",sep="")
