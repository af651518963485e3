try:
    try: {}[1]
    except KeyError as e: raise ValueError("outer") from e
except ValueError as e: print(repr(e.__cause__), repr(e.__context__))
try:
    try: {}[2]
    except KeyError: raise ValueError from None
except ValueError as e: print(e.__cause__, repr(e.__context__))
