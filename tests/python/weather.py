d={"Sunny":"Cloudy","Cloudy":"Rainy","Rainy":"Sunny"}
s=input()
print(d[s],d.get("Snow","?"),d.get("Snow"),list(d).index(s))
