"""Other libraries' values as ours. They are told by what they can do, so nothing is imported."""

import math
import numbers
import operator
import os
from collections.abc import Iterable, Mapping
from fractions import Fraction
from typing import Any

from . import _sage
from ._errors import ArgumentError
from ._results import Result, call


def plainer(value: Any) -> object:
    """`value` as something that the compiled part knows, or else `value` itself.

    A fraction becomes the tuple of its numerator and its denominator.
    """
    if type(value).__module__.startswith("sage."):
        value = _from_sage(value)
    if isinstance(value, Result):
        return value
    if isinstance(value, Fraction):
        return int(value.numerator), int(value.denominator)
    if isinstance(value, Mapping):
        return dict(value)
    if isinstance(value, set | frozenset):
        # Equal sets must give equal lists.
        return sorted(value, key=lambda item: (len(str(item)), str(item)))
    if isinstance(value, str | os.PathLike):
        return str.__str__(os.fsdecode(value))
    if hasattr(value, "to_dict") and hasattr(value, "columns"):
        return value.to_dict("records")
    if hasattr(value, "tolist"):
        return value.tolist()
    if hasattr(value, "__index__"):
        return operator.index(value)
    if isinstance(value, numbers.Real):
        return float(value)
    if isinstance(value, Iterable) and not type(value).__module__.startswith("sage."):
        return list(value)
    return value


def from_sage(value: Any) -> Any:
    """A rule, word, matrix, polynomial or real algebraic number of Sage's, as ours.

    Every function converts its arguments so by itself.
    """
    ours = _from_sage(value)
    if type(ours).__module__.startswith("sage."):
        raise ArgumentError(f"Subshift has nothing like Sage's {type(value).__name__}")
    return ours


def to_sage(value: Any) -> Any:
    """A rule, word, matrix, polynomial or number as Sage's own, or a list of them as a list.

    Example:
        repr(ss.to_sage("a -> ab, b -> a"))  # WordMorphism: a->ab, b->a
    """
    if isinstance(value, list):
        return [to_sage(item) for item in value]
    if isinstance(value, int | Fraction):
        return _sage.rational(value.numerator, value.denominator)
    result = value if isinstance(value, Result) else call("rule", value)
    if not hasattr(result, "to_sage"):
        raise ArgumentError(f"Sage has nothing like a {type(value).__name__}")
    return result.to_sage()


def _from_sage(value: Any) -> Any:
    kinds = {kind.__name__ for kind in type(value).__mro__}
    if "Integer" in kinds:
        return int(value)
    if "Rational" in kinds:
        return Fraction(int(value.numerator()), int(value.denominator()))
    if "WordMorphism" in kinds:
        images = {str(a): [str(b) for b in value.image(a)] for a in value.domain().alphabet()}
        is_rule = all(image and set(image) <= set(images) for image in images.values())
        return call("rule" if is_rule else "morphism", list(images), list(images.values()))
    if "FiniteWord_class" in kinds:
        return [str(letter) for letter in value]
    if "Matrix" in kinds:
        return call("matrix", [list(row) for row in value.rows()])
    if "FreeModuleElement" in kinds:
        return list(value)
    if "Polynomial" in kinds:
        return call("polynomial", value.list())
    if kinds & {"NumberFieldElement", "AlgebraicNumber_base"}:
        return _algebraic(value)
    return value


def _algebraic(value: Any) -> Any:
    """Our numbers are polynomials in an algebraic integer λ that lies right of its conjugates."""
    reals = _sage.load("rings.qqbar", "AA")
    try:
        real = reals(value)
    except (TypeError, ValueError):
        hint = "give its field a real embedding, as NumberField(f, 'a', embedding=1.6) does"
        raise ArgumentError(f"{value} is not known to be a real number", hint) from None
    minimal = real.minpoly()
    if minimal.degree() == 1:
        return _from_sage(-minimal[0])
    if hasattr(value, "polynomial") and _can_be_lambda(reals(value.parent().gen())):
        return _evaluate(value.polynomial(), value.parent().gen())
    if _can_be_lambda(real):
        return _evaluate(minimal.parent().gen(), real)
    # For a fraction r just below the number, 1 / (number - r) dwarfs its conjugates.
    scale = 1
    while True:
        below = _sage.rational((real * scale).floor(), scale)
        large = 1 / (real - below)
        factor = large.minpoly().denominator()
        if _can_be_lambda(factor * large):
            return int(factor) / _evaluate(minimal.parent().gen(), factor * large) + below
        scale *= 16


def _can_be_lambda(real: Any) -> bool:
    minimal = real.minpoly()
    others = minimal.roots(_sage.load("rings.qqbar", "QQbar"), multiplicities=False)
    is_rightmost = sum(root.real() >= real for root in others) == 1
    return bool(minimal.denominator() == 1 and real > 0 and is_rightmost)


def _evaluate(polynomial: Any, generator: Any) -> Any:
    denominator = math.lcm(*(int(it.denominator()) for it in polynomial.list()))
    numerator, field = polynomial * denominator, generator.minpoly()
    return call("algebraic", numerator, denominator, field)
