import heapq as hq,bisect
a=list(map(int,input().split()))
print(hq.nlargest(2,a),hq.nsmallest(1,a));hq.heapify(a);print(hq.heappushpop(a,2),a[0])
a.sort();bisect.insort(a,3);print(a,bisect.bisect_right(a,3,lo=1))
