name = input("What's your name? ").strip().title()
height = float(input("Height in cm: ")) / 100
weight = float(input("Weight in kg: "))
bmi = weight / height ** 2
print("Hello " + name + ", your BMI is " + str(round(bmi, 1)))
if bmi < 18.5: print("underweight")
elif 18.5 <= bmi < 25: print("normal")
else: print("overweight")
print("exactly", bmi, "or about %d" % bmi)
