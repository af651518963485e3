total = float(input('Seconds: '))
days = total // (24 * 3600)
total %= 24 * 3600
hours, total = divmod(total, 3600)
minutes = total // 60
seconds = total % 60
print(days, hours, minutes, seconds)
print("d:h:m:s-> %d:%02d:%02d:%06.3f" % (days, hours, minutes, seconds))
print(days.is_integer(), seconds.is_integer(), int(seconds), round(seconds))
