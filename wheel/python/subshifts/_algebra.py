"""Python's protocols for matrices, polynomials and numbers."""

import math
import re
from collections.abc import Callable, Iterator
from decimal import Decimal
from fractions import Fraction
from typing import Any, SupportsIndex, overload

from . import _native, _sage
from ._results import Result, binary, call, reflected

_Index = SupportsIndex | slice


class RingBase(Result):
    """A value that is added and multiplied."""

    __add__, __sub__, __mul__, __pow__ = map(binary, ["+", "-", "*", "**"])
    __radd__, __rsub__, __rmul__ = map(reflected, ["+", "-", "*"])

    def __neg__(self) -> Any:
        return _native.operate("*", -1, self)

    def __bool__(self) -> bool:
        return bool(self != self - self)

    def __eq__(self, other: object) -> bool:
        same: bool = _native.operate("==", self, other)
        return same

    def __hash__(self) -> int:
        return super().__hash__()

    def to_sage(self) -> Any:
        """The same value in Sage."""
        raise NotImplementedError

    def _sage_(self) -> Any:
        return self.to_sage()


class MatrixBase(RingBase):
    """An integer matrix. `*` and `@` are its product, and `m[i, j]` is an entry."""

    __matmul__ = binary("*")

    def __iter__(self) -> Iterator[list[int]]:
        return _native.items(self)

    def __len__(self) -> int:
        return int(call("rows", self))

    @overload
    def __getitem__(self, index: SupportsIndex) -> list[int]: ...
    @overload
    def __getitem__(self, index: tuple[SupportsIndex, SupportsIndex]) -> int: ...
    @overload
    def __getitem__(self, index: slice | tuple[_Index, _Index]) -> Any: ...
    def __getitem__(self, index: _Index | tuple[_Index, _Index]) -> Any:
        rows, columns = index if isinstance(index, tuple) else (index, slice(None))
        if isinstance(rows, slice):
            return [row[columns] for row in self.tolist()[rows]]
        return _native.index(self, rows)[columns]

    def tolist(self) -> list[list[int]]:
        """The rows."""
        return list(self)

    def __array__(self, dtype: Any = None, copy: object = None) -> Any:
        """The matrix in NumPy: of 64-bit integers if they suffice, and else of Python's."""
        import numpy

        rows = self.tolist()
        fits = all(abs(entry) < 2**63 for row in rows for entry in row)
        return numpy.array(rows, dtype=dtype or (numpy.int64 if fits else object))

    def to_sage(self) -> Any:
        """The matrix over Sage's `ZZ`."""
        return _sage.matrix(self.tolist())

    def _matrix_(self, ring: object = None) -> Any:
        return self.to_sage() if ring is None else self.to_sage().change_ring(ring)


class PolynomialBase(RingBase):
    """An integer polynomial. `p(x)` is its value at any number."""

    def __call__(self, x: Any) -> Any:
        value, one = 0 * x, x**0
        for coefficient in reversed(call("coefficients", self)):
            value = value * x + coefficient * one
        return value

    def __hash__(self) -> int:
        # A constant equals an integer, so the two must hash alike.
        return hash(self(0)) if call("degree", self) == 0 else super().__hash__()

    def to_sage(self) -> Any:
        """The polynomial in Sage's `ZZ['x']`."""
        return _sage.polynomial(call("coefficients", self))

    def _polynomial_(self, ring: Callable[[list[int]], Any]) -> Any:
        return ring(call("coefficients", self))


class NumberBase(RingBase):
    """An exact real number. With an `int` or a `Fraction` the result is exact too."""

    __truediv__, __rtruediv__ = binary("/"), reflected("/")
    __lt__, __le__, __gt__, __ge__ = map(binary, ["<", "<=", ">", ">="])

    def __hash__(self) -> int:
        # Equal numbers may be written in different λ, and may be integers.
        floor = math.floor(self)
        return hash(floor if self == floor else (floor, math.floor(self * 2**32)))

    def __float__(self) -> float:
        return float(call("to_f64", self))

    def __floor__(self) -> int:
        return int(call("floor", self))

    def __ceil__(self) -> int:
        return -int(math.floor(-self))

    def __int__(self) -> int:
        return math.floor(self) if self >= 0 else math.ceil(self)

    def __round__(self, digits: int | None = None) -> Any:
        if digits is None:
            return math.floor(self + Fraction(1, 2))
        return round(float(self), digits)

    def __floordiv__(self, other: object) -> int:
        return int(math.floor(self / other))

    def __mod__(self, other: Any) -> Any:
        return self - self // other * other

    def __divmod__(self, other: Any) -> Any:
        return self // other, self % other

    def __rfloordiv__(self, other: Any) -> int:
        return int(math.floor(other / self))

    def __rmod__(self, other: Any) -> Any:
        return other - other // self * self

    def __pos__(self) -> Any:
        return self

    def log(self) -> float:
        """The natural logarithm, which is what `numpy.log` calls."""
        return math.log(self)

    def __abs__(self) -> Any:
        return call("abs", self)

    def __format__(self, specification: str) -> str:
        """Every digit is right, however many are asked for."""
        if not specification:
            return str(self)
        near, asked = float(self), re.search(r"\.(\d+)", specification)
        texts = {format(near * (1 + error), specification) for error in [-1e-15, 1e-15]}
        is_settled = len(texts) == 1 and 1e-300 < abs(near) < 1e300
        if is_settled or self == 0 or not (asked or specification[-1] in "eEfF%"):
            return format(near, specification)
        # Enough places for any notation. The last digit, 1, says that more follow.
        places = digits = 3 + (int(asked[1]) if asked else 6)
        while abs(self) * 10**places < 10**digits:
            places *= 2
        scaled = abs(self) * 10**places
        whole = Decimal(10 * math.floor(scaled) + (scaled != math.floor(scaled))).as_tuple().digits
        return format(Decimal((int(self < 0), whole, -places - 1)), specification)

    def to_sage(self) -> Any:
        """The number in Sage's field ℚ(λ), embedded in the reals."""
        field = call("field_polynomial", self)
        numerator = call("coefficients", call("numerator", self))
        return _sage.number(numerator, call("denominator", self), call("coefficients", field))

    def _algebraic_(self, field: Callable[[Any], Any]) -> Any:
        return field(self.to_sage())

    _mpfr_ = _real_double_ = _algebraic_


class EigenvaluesBase(Result):
    """The eigenvalues of a matrix. Its items are `float` or `complex`, with multiplicity."""

    def __iter__(self) -> Iterator[float | complex]:
        for it in call("values", self):
            yield from [complex(it.re, it.im) if it.im else it.re] * it.multiplicity

    def __len__(self) -> int:
        return int(call("degree", call("polynomial", self)))

    def __getitem__(self, index: SupportsIndex | slice) -> Any:
        return [*self][index]


class GroupBase(Result):
    """A group of real numbers. `x in group` asks whether a number belongs."""

    def __contains__(self, number: object) -> bool:
        return bool(call("contains", self, number))
