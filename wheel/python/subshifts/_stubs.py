"""Prints `__init__.pyi`. Run it as `python -m subshifts._stubs`."""

import sys
import textwrap

from ._bases import BASES
from ._forms import FORMS, Form, class_name, methods
from ._results import Result
from ._table import CLASSES, WRITTEN

HEAD = """\
# Written by `python -m subshifts._stubs`, from the table in operations/src/functions.
# Forms of one name are tried in order, so they may overlap. A word's methods replace those of str.
# mypy: disable-error-code="overload-overlap, overload-cannot-match, override"
import builtins as _builtins
from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from os import PathLike
from typing import Any, SupportsFloat, SupportsIndex, overload

from . import _algebra, _results, _sequences, _words
"""
_HOMES = {
    "UNDECIDED": "_values",
    "from_sage": "_foreign",
    "to_sage": "_foreign",
    "Result": "_results",
}


def _definitions(name: str, forms: list[Form], as_method: bool) -> str:
    def one(form: Form) -> str:
        # The table has functions called `list` and `set`, which would hide the types.
        signature = form.signature(as_method).replace("list[", "_builtins.list[")
        about = textwrap.indent(f'"""{form.definition()}"""', "    ")
        return "@overload\n" * (len(forms) > 1) + f"def {name}{signature}:\n{about}\n"

    return "".join(map(one, forms))


def stubs() -> str:
    lines = [HEAD]
    for name in WRITTEN:
        home = _HOMES.get(name, "_errors" if name.endswith(("Error", "Warning")) else "_values")
        lines.append(f"from .{home} import {name} as {name}\n")
    lines.append("\n__version__: str\n")
    for kind, own in methods().items():
        base = BASES.get(kind, Result)
        home = "_results" if base is Result else base.__module__.removeprefix("subshifts.")
        lines.append(f"\nclass {class_name(kind)}({home}.{base.__name__}):\n")
        made = (it for it in own.items() if it[0] in vars(CLASSES[kind]))
        lines += (textwrap.indent(_definitions(*it, True), "    ") for it in made)
    lines += (f"\n{_definitions(*it, False)}" for it in FORMS.items() if it[0] not in WRITTEN)
    return "".join(lines)


if __name__ == "__main__":
    sys.stdout.buffer.write(stubs().encode())
