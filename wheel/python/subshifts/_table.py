"""Makes the package's functions and classes from the table of operations."""

import builtins
import os
from collections.abc import Callable
from fractions import Fraction
from typing import Any, NoReturn

from . import _display, _native
from ._bases import BASES
from ._errors import ERRORS, ReadingWarning, error
from ._foreign import from_sage, plainer, to_sage
from ._forms import FORMS, OPERATIONS, Form, class_name, methods
from ._results import Result
from ._values import UNDECIDED, ByLetter, Record, Undecided


def _function(name: str, forms: list[Form], owner: str | None = None) -> Callable[..., Any]:
    call = OPERATIONS[name].call

    def plain(*arguments: object, **keywords: object) -> Any:
        return call(arguments, keywords)

    def with_key(items: Any, key: Any = None) -> Any:
        """The table knows no Python functions, so it is given the key of each item."""
        if callable(key):
            items = list(items)
            key = [key(item) for item in items]
        return call((items,) if key is None else (items, key), {})

    takes_key = any(parameter == "key" for form in forms for parameter, _ in form.parameters)
    function: Callable[..., Any] = with_key if takes_key else plain
    function.__name__, function.__module__ = name, "subshifts"
    function.__qualname__ = f"{owner}.{name}" if owner else name
    function.__doc__ = "\n\n".join(form.help(name, owner is not None) for form in forms)
    return function


def _class(kind: str, own: dict[str, list[Form]]) -> type[Result]:
    base, name = BASES.get(kind, Result), class_name(kind)
    written = {
        it for ancestor in base.__mro__ if issubclass(ancestor, Result) for it in vars(ancestor)
    }
    members = {it: _function(it, forms, name) for it, forms in own.items() if it not in written}
    makers = [it for it, forms in FORMS.items() if any(f.result == ["result", kind] for f in forms)]
    about = f"{base.__doc__}\n\nIt comes from {', '.join(makers) or 'arithmetic'}."
    if maker := FUNCTIONS.get("morphism" if kind == "coding" else kind.replace(" ", "_")):
        members["_maker"] = staticmethod(maker)
    return type(name, (base,), {**members, "__module__": "subshifts", "__doc__": about})


def _fraction(numerator: int, denominator: int) -> int | Fraction:
    return numerator if denominator == 1 else Fraction(numerator, denominator)


FUNCTIONS = {name: _function(name, forms) for name, forms in FORMS.items()}
CLASSES = {kind: _class(kind, own) for kind, own in methods().items()}
WRITTEN: dict[str, Any] = {
    **ERRORS,
    **{it.__name__: it for it in [ByLetter, ReadingWarning, Record, Result, Undecided]},
    "UNDECIDED": UNDECIDED,
    "from_sage": from_sage,
    "to_sage": to_sage,
}
PUBLIC: dict[str, Any] = {
    **FUNCTIONS,
    **{it.__name__: it for it in CLASSES.values()},
    **WRITTEN,
}
# `from subshifts import *` must not hide Python's own `sum`, `len` and so on.
STARRED = sorted(name for name in PUBLIC if not hasattr(builtins, name))

for _written in WRITTEN.values():
    if isinstance(_written, type):
        _written.__module__ = "subshifts"

_native.HOOKS.update({kind: it._holding for kind, it in CLASSES.items()})
_native.HOOKS.update(
    {
        "by letter": ByLetter,
        "clear": _display.clear,
        "display": _display.display,
        "error": error,
        "fraction": _fraction,
        "plainer": plainer,
        "progress": _display.Progress(),
        "record": Record,
        "result": Result._holding,
        "undecided": UNDECIDED,
        "warn": _display.warn,
    }
)
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_native.forked)


def missing(name: str) -> NoReturn:
    """What the package says of a name that it lacks."""
    hint = "" if name.startswith("_") else f"; {_native.suggestion(name, list(PUBLIC))}"
    raise AttributeError(f"subshifts has no `{name}`{hint}")
