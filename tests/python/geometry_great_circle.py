from math import sin, cos, asin, atan2, sqrt, pi
R = 6_371.009
def rad(d): return d * pi / 180
cities = {}
for _ in range(int(input())):
    name, lat, lon = input().split()
    cities[name] = rad(float(lat)), rad(float(lon))
names = list(cities)
for a, b in zip(names, names[1:]):
    (p1, l1), (p2, l2) = cities[a], cities[b]
    h = sin((p2-p1)/2)**2 + cos(p1)*cos(p2)*sin((l2-l1)/2)**2
    bearing = atan2(sin(l2-l1)*cos(p2), cos(p1)*sin(p2) - sin(p1)*cos(p2)*cos(l2-l1)) * 180 / pi % 360
    print(f"{a:>6} -> {b:<6} {2*R*asin(sqrt(h)):10.3f} km {bearing:07.3f}")
