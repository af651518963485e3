"""The shapes of generated code.

A type is written in prefix form: `dict str list int`. In a shape, a type between backquotes is a
hole for an expression of that type, `T | x: U` is one that may use a new name, and `@T` is a
variable. T and U stand for any types, and K for one that can be hashed and sorted. Whatever
multiplies a size is cut short on the spot, so that no loop makes a value grow exponentially.

A `number` is an int or a float, and a `mixed` may be nearly anything. A `thing` is an instance of
one of the classes in classes.py. A `closure` takes an int and gives one.
"""

KEYS = ["int", "int", "str", "pair int str", "pair int int"]
TYPES = [
    *KEYS,
    *["int", "str", "bool", "optional int", "list int", "list int", "list str", "list bool"],
    *["list list int", "list pair int str", "pair str list int", "set int", "set str"],
    *["dict int int", "dict str int", "dict int list int", "dict pair int int str"],
    *["float", "float", "list float", "number", "list number", "dict str float"],
    *["mixed", "mixed", "list mixed", "dict str mixed"],
    *["thing", "thing", "list thing", "dict int thing"],
]
# These are stored and passed, but never compared or printed.
CLOSURES = ["closure", "closure", "list closure", "dict str closure"]

# What a program may go without, since code that pays only for what it uses differs by them.
FEATURES = ["float", "number", "mixed", "thing", "closure", "try", "yield"]

STRINGS = ["", "a", "ab", "abab", " a b ", "12", "-7", "Zz,y", "it's", 'q"\\', "\t\n", "A1"]
FLOATS = [0.0, -0.0, 0.1, 0.5, 1.0, -1.5, 2.5, 2.675, 1e-5, 1e16, 2.0**53, -1e22, 5e-324, 1e-308]

# The shapes that end an expression, and those that go on, by the type that they give.
LITERALS = {
    "bool": ["True", "False"],
    "optional T": ["maybe(`bool`, `T`)"],
    "list T": ["[`T`]", "[`T`, `T`]", "[`T`, `T`, `T`, `T`]", "[`T`][:0]"],
    "pair T U": ["(`T`, `U`)"],
    "dict K T": ["{`K`: `T`}", "{`K`: `T`, `K`: `T`, `K`: `T`}"],
    "set K": ["{`K`}", "{`K`, `K`, `K`}"],
    "number": ["`int`", "`float`"],
    "mixed": ["`int`", "`str`", "`bool`", "`float`", "None", "`list int`", "`pair int str`"],
    "thing": ["Base(`int`)", "Child(`int`)", "Grandchild(`int`)", "Sibling(`int`)"],
    "closure": ["counter(`int`)", "(lambda z: `int | z: int`)", "abs"],
}

EXPRESSIONS = {
    "T": """
        (`T` if `bool` else `T`)
        pick(`list T`, `int`, `T`)
        (`list T` + [`T`])[-1]
        (`list T` or [`T`])[0]
        `pair T U`[0]
        `pair U T`[-1]
        `dict K T`.get(`K`, `T`)
        (lambda x: `T | x: U`)(`U`)
        churn(`T`)
    """,
    "K": """
        min(`K`, `K`)
        max(`list K`, default=`K`)
        max([`K`, `K`, `K`], key=lambda x: `int | x: K`)
    """,
    "int": """
        (`int` + `int`)
        (`int` - `int`)
        (`int` + `bool`)
        (`int` % 10**25 * (`int` % -10**12))
        (`int` // (`int` or 7))
        (`int` % (`int` or -7))
        (`int` & `int`)
        (`int` | `int`)
        (`int` ^ `int`)
        (`int` >> `int` % 70)
        (`int` % 1000 - 500 << `int` % 70)
        (`int` % 19 - 9) ** (`int` % 30)
        pow(`int`, `int` % 50, `int` or 5)
        (-`int`)
        (~`int`)
        (`int` and `int`)
        (`optional int` or `int`)
        abs(`int`)
        `int`.bit_length()
        int(str(`int`))
        int(`bool`)
        len(`str`)
        len(`list T`)
        len(`dict K T`)
        len(`set K`)
        sum(`list int`)
        sum(`set int`)
        sum(`int | x: T` for x in `list T` if `bool | x: T`)
        `list K`.count(`K`)
        `str`.count(`str`)
        `str`.find(`str`)
        `str`.rfind(`str`)
        ord((`str` + "z")[0])
        fold(`int` % 6, `int`)
        int(`float`)
        round(`number`)
        math.floor(`float`)
        math.ceil(`float`)
        weigh(`mixed`)
        `thing`.value
        `thing`.rank
        `thing`.doubled
        `thing`.score(`int`)
        `closure`(`int`)
        `closure`(`int`)
        sum(map(`closure`, `list int`))
    """,
    "bool": """
        (`K` < `K`)
        (`K` >= `K`)
        (`list K` <= `list K`)
        (`int` <= `int` < `int`)
        (`T` == `T`)
        (`T` != `T`)
        (`bool` and `bool`)
        (`bool` or `bool`)
        (`bool` ^ `bool`)
        (not `T`)
        bool(`T`)
        (`optional int` is None)
        (`T` in `list T`)
        (`K` not in `set K`)
        (`K` in `dict K T`)
        (`str` in `str`)
        (`int` in range(`small`, `int`, `step`))
        (`set K` <= `set K`)
        `str`.startswith(`str`)
        `str`.endswith(`str`)
        `str`.isdigit()
        `str`.islower()
        any(`bool | x: T` for x in `list T`)
        all(`bool | x: str` for x in `str`)
        (`float` < `float`)
        (`int` >= `float`)
        (`number` == `number`)
        `float`.is_integer()
        (`mixed` == `int`)
        (`mixed` is None)
        isinstance(`mixed`, (int, list))
        isinstance(`thing`, Child)
        (`thing` < `thing`)
        (`thing` > `thing`)
        (`thing` <= `thing`)
        (`thing` >= `thing`)
    """,
    "float": """
        (`float` + `float`)
        (`float` - `number`)
        (`int` + `float`)
        finite(`float` * `number`)
        finite(`number` / (`number` or 3))
        finite(`float` // (`float` or 0.3))
        (`float` % (`float` or -0.7))
        (`int` / (`int` or 7))
        (-`float`)
        abs(`float`)
        float(`int`)
        float(repr(`float`))
        round(`float`, `small`)
        math.sqrt(abs(`number`))
        min(`float`, `float`)
        sum(`list float`, 0.0)
    """,
    "number": """
        (`int` if `bool` else `float`)
        (`number` + `number`)
        (`number` * `small`)
        (`number` // 2)
        (`int` or `float`)
        max(`number`, `number`)
        sum(`list float`)
    """,
    "mixed": """
        (`int` if `bool` else `str`)
        (`list str` or `mixed`)
        (`mixed` and `number`)
        [`mixed`, `int`]
        `dict K str`.get(`K`, `int`)
        [`int`, `str`, `list int`, None][`int` % 4]
    """,
    "thing": """
        (`thing` + `thing`)
        (`thing` - `thing`)
        (`int` + `thing`)
        (-`thing`)
        sum(`list thing`, `thing`)
        `thing`.make(`int`)
        max(`thing`, `thing`)
    """,
    "closure": """
        counter(`int`)
        shifted(`closure`, by=`int`)
        (lambda z: `int | z: int`)
        (lambda z, y=`int`: `int | z: int, y: int`)
        `thing`.score
    """,
    "str": """
        (`str` + `str`)[:40]
        (`str`[:9] * `small`)
        `str`[`small`:`small`]
        `str`[`int`::`step`]
        `str`[::-1]
        str(`shown`)[:40]
        repr(`str`)[:40]
        bin(`int`)[:40]
        chr(`int` % 95 + 32)
        `str`.upper()
        `str`.strip()
        `str`.rstrip(`str`)
        `str`.zfill(`small`)
        `str`.replace(`str`, `str`)[:40]
        `str`.join(`list str`)[:40]
        "".join(`str | x: T` for x in `list T`)[:40]
        f"{`@int`:05d}|{`@int`:>4}|{`@int`:x}|{`@int`:,}"
        f"{`@str`:^7}{`@str`!r}{`@list int`}"[:40]
        "{}-{}".format(`shown`, `shown`)[:40]
        ("%d %s" % (`int`, `str`))[:40]
        f"{`@float`:.3f}|{`@float`:10.2e}|{`@float`:g}"[:40]
        ("%.*f" % (`int` % 20, `number`))[:40]
        type(`mixed`).__name__
    """,
    "list T": """
        (`list T` + `list T`)[:9]
        (`list T`[:3] * `small`)
        `list T`[`small`:]
        `list T`[`small`:`small`:`step`]
        [*`list T`[:4], `T`]
        [`T | x: U` for x in `list U`]
        [`T | x: int` for x in range(`small`, `small`, `step`) if `bool | x: int`]
        [`T | x: U, y: int` for y, x in enumerate(`list U`)]
        [`T | x: U, y: str` for x, y in zip(`list U`, `str`)]
        [y for x in `list list T` for y in x][:9]
        list(map(lambda x: `T | x: U`, `list U`))
        list(filter(lambda x: `bool | x: T`, `list T`))
        list(reversed(`list T`))
        list(`dict K T`.values())
        sorted(`list T`, key=lambda x: `K | x: T`, reverse=`bool`)
    """,
    "list K": """
        sorted(`list K`)
        sorted(`set K`)
        list(`dict K T`)
    """,
    "list str": """
        `str`.split()
        `str`.split(`str` or ",")
        list(`str`)
    """,
    "list pair K T": "list(`dict K T`.items())",
    "pair int int": "divmod(`int`, `int` or -3)",
    "dict K T": """
        {`K | x: U`: `T | x: U` for x in `list U`}
        dict(zip(`list K`, `list T`))
        `dict K T`.copy()
    """,
    "set K": """
        set(`list K`)
        {`K | x: T` for x in `list T`}
        (`set K` | `set K`)
        (`set K` & `set K`)
        (`set K` - `set K`)
        (`set K` ^ `set K`)
    """,
}

STATEMENTS = """
    print(`shown`, `shown`)
    print(*`list K`, sep=`str`, end="$\\n")
    `@T` = `T`
    `@T`, `@U` = `T`, `U`
    `@T`, `@U` = `pair T U`
    `@T`, *`@list T` = `list T` + [`T`]
    `@int` += `int`
    `@int` //= `int` or 2
    `@str` += `str`[:3]
    `@list T` += `list T`[:2]
    `@list T`.append(`T`)
    `@list T`.insert(`small`, `T`)
    `@list T`[`small`:`small`] = `list T`[:3]
    `@list T`.reverse()
    `@list K`.sort(reverse=`bool`)
    del `@list T`[`small`::`step`]
    (`@list T` or [`T`])[-1] = `T`
    (`@list int` or [0])[0] -= `int`
    (`@list T` or [`T`]).pop()
    `@dict K T`[`K`] = `T`
    `@dict K T`.pop(`K`, `T`)
    `@dict K T`.update(`dict K T`)
    `@dict K list T`.setdefault(`K`, []).append(`T`)
    `@set K`.add(`K`)
    `@set K`.discard(`K`)
    `@set K` ^= `set K`
    `@float` += `number`
    `@number` /= `int` or 4
    `@thing` += `thing`
    `@thing` -= `thing`
    `@thing`.value += `int`
    `@thing`.rank = `int`
"""

# Statements that may raise an exception.
RISKS = """
    print(`list K`[`small`], `str`[`small`])
    print(`dict K int`[`K`])
    print(`int` // `small`, `int` % `small`)
    print(int(`str`))
    print(`list K`.index(`K`))
    print(min(`list K`))
    print(`list K`.pop(`small`))
    print(`optional int` + 1)
    print(`int` << `small`)
    print(`str`[::`small`])
    `set K`.remove(`K`)
    `list T`[`small`] = `T`
    first, second = `list T`
    assert `bool`
    if `bool`: raise OwnError(`int`)
    if `bool`: raise ValueError(`str`, `int`)
    print(`float` / `small`)
    print(float(`str`), `float`)
    print(math.sqrt(`float`))
    print(`mixed` + `mixed`)
    print(`mixed` < `int`)
    print(len(`mixed`))
"""

CAUGHT = ["KeyError", "LookupError", "ValueError", "OwnError", "(TypeError, ZeroDivisionError)"]
