from collections import Counter
a=Counter(input());b=Counter(input())
print(a==b,sum((a-b).values()),sorted((a&b).items()),a["z"],len(a),a.most_common())
