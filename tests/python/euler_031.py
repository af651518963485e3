def ways(t, coins=(1, 2, 5, 10)):
    if t == 0: return 1
    if t < 0 or not coins: return 0
    return ways(t - coins[-1], coins) + ways(t, coins[:-1])
print(ways(20))
