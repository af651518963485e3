try:
    import pypyjit
    pypyjit.set_param("max_unroll_recursion=-1")
except ImportError:
    pass
print(input())
