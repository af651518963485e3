nums = []
while True:
    s = input("Enter a number: ")
    if s == "done": break
    try:
        nums.append(int(s))
    except ValueError:
        try:
            nums.append(float(s))
        except ValueError:
            print("Invalid input")
nums.sort()
n = len(nums)
mean = sum(nums) / n
median = nums[n // 2] if n % 2 else (nums[n // 2 - 1] + nums[n // 2]) / 2
var = sum((x - mean) ** 2 for x in nums) / (n - 1)
print("\nSorted:", nums)
print("Min", min(nums), "Max", max(nums), "Mode", max(nums, key=nums.count))
print("Mean", mean, "Median", median, "Deviation", var ** .5)
