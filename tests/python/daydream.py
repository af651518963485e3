s=input().replace("eraser","").replace("erase","").replace("dreamer","").replace("dream","")
print("NO" if s else "YES")
