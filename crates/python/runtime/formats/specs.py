"""Format specifications: reading one, and the padding and grouping that it asks for."""

from ..intrinsics import _raise


class _Spec:
    """[[fill]align][sign][z][#][0][width][grouping][.precision][kind]"""

    def __init__(self, spec: str, type_name: str, usual_align: str, usual_kind: str) -> None:
        self.type_name = type_name
        self.rest = spec
        self.fill = ""
        if len(spec) > 1 and spec[1] in "<>=^":
            self.fill = spec[0]
            self.rest = spec[1:]
        self.align = self._take("<>=^")
        self.sign = self._take("+- ")
        self.drops_zeros_sign = self._take("z") != ""
        self.is_alternate = self._take("#") != ""
        if self.fill == "" and self._take("0") != "":
            self.fill = "0"
            if usual_align == ">":
                usual_align = "="
        self.fill = self.fill or " "
        self.align = self.align or usual_align
        self.width = self._take_number()
        self.grouping = self._take(",_")
        if self.grouping != "" and self._take("_" if self.grouping == "," else ",") != "":
            _raise("ValueError: Cannot specify both ',' and '_'.")
        self.precision = -1
        if self._take(".") != "":
            self.precision = self._take_number()
            if self.precision < 0:
                _raise("ValueError: Format specifier missing precision")
        if len(self.rest) > 1:
            _raise(
                "ValueError: Invalid format specifier '{}' for object of type '{}'", spec, type_name
            )
        self.kind = self.rest or usual_kind
        if self.grouping != "" and self.kind not in "deEfFgG%":
            if self.grouping == "," or self.kind not in "boxX":
                _raise("ValueError: Cannot specify '{}' with '{}'.", self.grouping, self.kind)

    def _take(self, choices: str) -> str:
        if self.rest == "" or self.rest[0] not in choices:
            return ""
        taken = self.rest[0]
        self.rest = self.rest[1:]
        return taken

    def _take_number(self) -> int:
        """-1 if there is none."""
        number = -1
        while self.rest != "" and self.rest[0] in "0123456789":
            number = max(number, 0) * 10 + ord(self._take("0123456789")) - 48
        return number

    def check_kind(self, kinds: str) -> None:
        if self.kind not in kinds:
            _raise(
                "ValueError: Unknown format code '{}' for object of type '{}'",
                self.kind,
                self.type_name,
            )

    def lead(self, is_negative: bool) -> str:
        if is_negative:
            return "-"
        return "" if self.sign == "-" else self.sign

    def pad_number(self, lead: str, digits: str, tail: str, group: int) -> str:
        if self.grouping != "" and digits != "":
            pads_digits = self.fill == "0" and self.align == "="
            width = self.width - len(lead) - len(tail) if pads_digits else 0
            digits = _grouped(digits, self.grouping, group, width)
        return self.pad(lead, digits + tail)

    def pad(self, lead: str, body: str) -> str:
        gap = self.width - len(lead) - len(body)
        if self.align == "=":
            return lead + self.fill * gap + body
        left = gap if self.align == ">" else gap // 2 if self.align == "^" else 0
        return self.fill * left + lead + body + self.fill * (gap - left)


def _grouped(digits: str, mark: str, group: int, width: int) -> str:
    """Zeros that fill the width are grouped too."""
    count = len(digits)
    while count + (count - 1) // group < width:
        count += 1
    padded = "0" * (count - len(digits)) + digits
    first = (count - 1) % group + 1
    return padded[:first] + "".join(
        [mark + padded[at : at + group] for at in range(first, count, group)]
    )
