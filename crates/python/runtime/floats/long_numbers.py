"""Makes it safe for the floats' support code to leave 64 bits, which the program did not ask for.

At its first big number, `wsc` copies the words that have left its heap's cache over those that are
in it, and so undoes stores. If the cache holds only words that nothing uses, no harm is done.
"""

from ..intrinsics import _cold, _option, _poke

_CACHED_WORDS = 1 << 16
_UNUSED_ADDRESS = 1 << 40

_has_made_one: int = 0


def _expect_big_numbers() -> None:
    if _option("cached heap"):
        _make_first_big_number()


@_cold
def _make_first_big_number() -> None:
    global _has_made_one
    if _has_made_one == 1:
        return
    _has_made_one = 1
    for line in range(_CACHED_WORDS):
        _poke(_UNUSED_ADDRESS + line, 0)
    _poke(_UNUSED_ADDRESS, 1 << 63)
