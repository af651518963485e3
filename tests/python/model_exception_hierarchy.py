for error in (KeyError(), IndexError(), ZeroDivisionError(), OverflowError(), UnboundLocalError(),
              NotImplementedError(), RecursionError(), FileNotFoundError(), StopIteration(), EOFError(),
              AssertionError(), KeyboardInterrupt(), SystemExit()):
    print(type(error).__name__, end=" is caught as ")
    try: raise error
    except LookupError: print("LookupError")
    except ArithmeticError: print("ArithmeticError")
    except (NameError, RuntimeError): print("NameError or RuntimeError")
    except IOError: print("OSError")
    except Exception: print("Exception")
    except BaseException: print("BaseException")
