"""The shapes of generated code.

A type is written in prefix form: `dict str list int`. In a shape, a type between backquotes is a
hole for an expression of that type, `T | x: U` is one that may use a new name, and `@T` is a
variable. T and U stand for any types, and K for one that can be hashed and sorted. Whatever
multiplies a size is cut short on the spot, so that no loop makes a value grow exponentially.
"""

KEYS = ["int", "int", "str", "pair int str", "pair int int"]
TYPES = [
    *KEYS,
    *["int", "str", "bool", "optional int", "list int", "list int", "list str", "list bool"],
    *["list list int", "list pair int str", "pair str list int", "set int", "set str"],
    *["dict int int", "dict str int", "dict int list int", "dict pair int int str"],
]

# The shapes that end an expression, and those that go on, by the type that they give.
LITERALS = {
    "bool": ["True", "False"],
    "optional T": ["maybe(`bool`, `T`)"],
    "list T": ["[`T`]", "[`T`, `T`]", "[`T`, `T`, `T`, `T`]", "[`T`][:0]"],
    "pair T U": ["(`T`, `U`)"],
    "dict K T": ["{`K`: `T`}", "{`K`: `T`, `K`: `T`, `K`: `T`}"],
    "set K": ["{`K`}", "{`K`, `K`, `K`}"],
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
"""

# `churn` makes the collector run while its callers hold half-made values.
PRELUDE = """\
def maybe(wanted, value):
    return value if wanted else None
def pick(items, index, default):
    return items[index % len(items) - len(items)] if items else default
def fold(depth, value):
    return value if depth == 0 else fold(depth - 1, value + depth) - fold(depth // 2, 1)
def churn(value):
    for size in range(60):
        litter = [[size] * size, [size]]
    return value
"""
