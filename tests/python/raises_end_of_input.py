print(input());print(input())
