"""Lists of names that the compiler reads, and what it advises in place of what it refuses."""

# CPython has these too, so naming one is no NameError.
_OTHER_BUILTINS = """
    aiter anext breakpoint bytearray compile complex copyright credits delattr dir globals help
    license locals memoryview super vars __import__ __builtins__ __doc__ __spec__ __package__
    __loader__ __annotations__ __build_class__ __class__ __qualname__ __module__
    MemoryError GeneratorExit BaseExceptionGroup ExceptionGroup StopAsyncIteration SystemError
    UnicodeTranslateError FloatingPointError BufferError ReferenceError IndentationError TabError
    BlockingIOError ChildProcessError InterruptedError ProcessLookupError ConnectionAbortedError
    ConnectionRefusedError ConnectionResetError NotADirectoryError BytesWarning EncodingWarning
    FutureWarning ImportWarning PendingDeprecationWarning ResourceWarning SyntaxWarning
    UnicodeWarning
"""

# CPython prints these classes with no module before their names.
_BUILT_IN_CLASSES = """
    int bool float str list tuple dict set frozenset range bytes type object NoneType slice
    enumerate zip map filter reversed property staticmethod classmethod
"""

# Python calls these of its own accord, and the compiler does not.
_UNSUPPORTED_METHODS = """
    __new__ __del__ __getattr__ __getattribute__ __setattr__ __delattr__ __dir__ __get__ __set__
    __delete__ __set_name__ __init_subclass__ __class_getitem__ __instancecheck__ __subclasscheck__
    __subclasshook__ __mro_entries__ __prepare__ __class__ __dict__ __bytes__ __complex__ __await__
    __aiter__ __anext__ __aenter__ __aexit__ __length_hint__ __reduce__ __reduce_ex__ __getstate__
    __setstate__ __getnewargs__ __getnewargs_ex__ __fspath__ __getslice__ __setslice__ __delslice__
    __qualname__ __name__ __module__ __abstractmethods__
"""
_DESCRIPTOR_METHODS = "__get__ __set__ __delete__ __set_name__"

# The support has each of these wherever CPython has it, so `hasattr` can say no.
_PROTOCOL_METHODS = """
    __iter__ __next__ __len__ __getitem__ __setitem__ __enter__ __exit__ __match_args__
    __post_init__
"""

# The support has every public name of these, so a name that `import *` lacks is a NameError.
_WHOLE_MODULES = "bisect heapq"

# Importing one of these never fails in CPython.
_STANDARD_MODULES = """
    __future__ abc argparse array ast asyncio atexit base64 binascii builtins bz2 calendar cmath cmd
    code codecs colorsys concurrent configparser contextlib contextvars cProfile csv ctypes curses
    datetime decimal difflib dis doctest email errno faulthandler fcntl fnmatch fractions gc getopt
    getpass gettext glob graphlib gzip hashlib hmac html http importlib inspect io ipaddress json
    keyword linecache locale logging lzma marshal mmap multiprocessing numbers optparse pdb pickle
    pkgutil platform posix pprint profile pstats queue random re reprlib resource sched secrets
    select selectors shelve shlex shutil signal site socket sqlite3 ssl stat statistics struct
    subprocess sysconfig tarfile tempfile termios textwrap threading time timeit tkinter token
    tokenize tomllib traceback tracemalloc tty turtle types unicodedata unittest urllib uuid
    warnings weakref webbrowser xml zipfile zlib zoneinfo _thread
"""

_INSTEAD_OF_RE = "cut the text with `split`, `partition` or `replace`, or loop over its characters"
_INSTEAD_OF_RANDOM = "Whitespace has no source of chance, so step a number: x * 48271 % 2147483647"
_INSTEAD_OF_TIME = "Whitespace has no clock, so leave the timing out"
_INSTEAD_OF_DATETIME = "Whitespace has no clock, so count the days with ints"
_INSTEAD_OF_NUMPY = "use lists, and loops or comprehensions"
_INSTEAD_OF_DECIMAL = "scale the numbers to integers, and divide with `//`"
_INSTEAD_OF_JSON = "parse the text with a small recursive function"
_INSTEAD_OF_AST = "parse the text with a small recursive function"
_INSTEAD_OF_ASYNCIO = "call the functions directly"
_INSTEAD_OF_ARRAY = "use a list"
