"""Python's protocols for results that have items."""

import operator
from collections.abc import Iterator
from typing import Any, SupportsIndex

from . import _native
from ._errors import ArgumentError, InputError
from ._results import Result, call


class SequenceBase(Result):
    """A result with items, such as a table."""

    def __iter__(self) -> Iterator[Any]:
        return _native.items(self)

    def __len__(self) -> int:
        return int(call("len", self))

    def __bool__(self) -> bool:
        return any(True for _ in self)

    def __getitem__(self, index: SupportsIndex | str | slice) -> Any:
        if not isinstance(index, slice):
            return _native.index(self, index)
        start, stop = index.start or 0, index.stop
        # Only a position from the end needs the length, which may take long to find.
        if stop is not None and min(start, stop, index.step or 0) >= 0:
            run = _native.index(self, start, max(start, stop))
            return run if index.step is None else list(run)[:: index.step]
        positions = range(len(self))[index]
        if positions.step == 1:
            return _native.index(self, positions.start, max(positions.start, positions.stop))
        return list(self)[index]


class FrequenciesBase(SequenceBase):
    """Words with their frequencies. `x[word]` is one of those, and `dict(x)` has them all."""

    def __getitem__(self, index: SupportsIndex | str | slice) -> Any:
        return dict(self)[index] if isinstance(index, str) else super().__getitem__(index)


class EndlessBase(SequenceBase):
    """A sequence that may be infinite. Take a slice of it, such as `x[:20]`."""

    def __len__(self) -> int:
        if _native.is_infinite(self):
            raise ArgumentError("an infinite sequence has no length", "x[:n] is its first n items")
        return self.__length_hint__()

    def __length_hint__(self) -> int:
        # `list(x)` passes over the error of `len`, and would then fill the memory.
        return len(call("list", self))


class OccurrencesBase(EndlessBase):
    """The positions of a word in a fixed point, in ascending order."""

    def __contains__(self, position: SupportsIndex) -> bool:
        # The positions ascend, so the one in question is among the first `position + 1`.
        wanted = operator.index(position)
        low, high = 1, wanted + 1
        while low <= high:
            middle = (low + high) // 2
            found = call("nth", self, middle)
            if found == wanted:
                return True
            low, high = (low, middle - 1) if found is None or found > wanted else (middle + 1, high)
        return False


class PointBase(EndlessBase):
    """A fixed point, or its image. It has a letter at every position, unless it is finite."""

    def __contains__(self, word: object) -> bool:
        return bool(call("total", call("occurrences", self, word)) != 0)

    def __getitem__(self, index: SupportsIndex | str | slice) -> Any:
        if not isinstance(index, slice):
            return _native.index(self, index)
        start = index.start or 0
        if index.stop is None:
            raise InputError("a slice of a fixed point needs an end")
        return call("slice", self, start, max(index.stop - start, min(index.stop, 0)))[
            :: index.step
        ]
