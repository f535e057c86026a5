"""The table's entries as Python describes them: types, signatures and docstrings."""

import textwrap
from typing import NamedTuple

from . import _native

# What each kind of value is as a result, and as an argument.
_TYPES = {
    "value": ("Any", "object"),
    "nothing": ("None", "None"),
    "bool": ("bool", "bool"),
    "verdict": ("bool | Undecided", "bool"),
    "integer": ("int", "SupportsIndex"),
    "decimal": ("float", "SupportsFloat"),
    "number": ("Any", "SupportsFloat"),
    "algebraic": ("int | Fraction | Algebraic", "int | Fraction | Algebraic | Perron"),
    "text": ("str", "str | PathLike[str]"),
    "map": ("Record", "Mapping[str, object]"),
}
_SPELLINGS = {"rule": "Rule | str | Mapping[Any, Any]", "word": "str | Sequence[str | int]"}
_NUMBERS = {"algebraic", "perron"}
# The kinds of result that suit a parameter which takes any value, by the name of the parameter.
_ANY_VALUE = {
    **dict.fromkeys(["value", "result", "table"], set(_native.RESULT_KINDS)),
    **dict.fromkeys(["items", "values"], set(_native.SEQUENCE_KINDS)),
    "rules": {"rule", "rules"},
    "rule": {"rule"},
}


def class_name(kind: str) -> str:
    return kind.title().replace(" ", "")


def _type(kind: list[str], is_argument: bool) -> str:
    match kind:
        case ["result", name]:
            return class_name(name)
        case ["spelt", name]:
            return _SPELLINGS.get(name, f"{class_name(name)} | str | Mapping[Any, Any]")
        case ["either", *names]:
            kinds = (["spelt" if name == "rule" else "result", name] for name in names)
            return " | ".join(_type(kind, is_argument) for kind in kinds)
        case ["list", *inner]:
            return f"{'Iterable' if is_argument else 'list'}[{_type(inner, is_argument)}]"
        case ["by letter", *inner]:
            return f"ByLetter[{_type(inner, is_argument)}]"
        case ["optional", *inner]:
            return f"{_type(inner, is_argument)} | None"
        case _:
            return _TYPES[kind[0]][is_argument]


class Form(NamedTuple):
    """One way to call a function. A kind is a path such as `["list", "result", "word"]`."""

    parameters: list[tuple[str, list[str]]]
    result: list[str]
    about: str
    example: str
    shows: str

    def receivers(self) -> set[str]:
        """The kinds of result of which this is a method."""
        match self.parameters[0][1] if self.parameters else None:
            case ["result" | "spelt", kind]:
                return {kind}
            case ["either", *kinds]:
                return set(kinds)
            case ["algebraic" | "number"]:
                return _NUMBERS
            case ["list", *_]:
                return {"table", "rules"}
            case ["value"]:
                return _ANY_VALUE.get(self.parameters[0][0], set())
            case _:
                return set()

    def signature(self, as_method: bool) -> str:
        """Such as `(rule: Rule | str, n: SupportsIndex) -> int`."""
        written = [
            f"**{name}: object" if kind == ["map"] else f"{name}: {_type(kind, True)}"
            for name, kind in self.parameters
        ]
        if as_method:
            written[0] = "self"
        return f"({', '.join(written)}) -> {_type(self.result, False)}"

    def definition(self) -> str:
        about = " ".join(self.about.split()).replace("`()`", "`None`")
        if self.result == ["verdict"]:
            about = about.replace("`None`", "`UNDECIDED`")
        return textwrap.fill(about, 88)

    def help(self, name: str, as_method: bool) -> str:
        example = textwrap.indent(f"{self.example}  # {self.shows}", "    ")
        return f"{name}{self.signature(as_method)}\n\n{self.definition()}\n\nExample:\n{example}"


OPERATIONS = {operation.name: operation for operation in _native.operations()}
FORMS = {name: [Form(*form) for form in it.forms()] for name, it in OPERATIONS.items()}


def methods() -> dict[str, dict[str, list[Form]]]:
    """For each kind of result, its methods with their forms."""
    found: dict[str, dict[str, list[Form]]] = {kind: {} for kind in _native.RESULT_KINDS}
    for name, forms in FORMS.items():
        for form in forms:
            for kind in form.receivers():
                found[kind].setdefault(name, []).append(form)
    return found
