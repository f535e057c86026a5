"""The small additions to Python's own values."""

from collections.abc import Iterable
from typing import Any, NoReturn, SupportsIndex, TypeVar, final, overload

from . import _native
from ._errors import UndecidedError

_T = TypeVar("_T")


@final
class Undecided:
    """The verdict where neither yes nor no is proved. Test for it with `x is UNDECIDED`.

    It is no `None`, because `if x:` would take that for a no. Here that is an error.
    """

    def __bool__(self) -> NoReturn:
        raise UndecidedError(
            "this verdict is undecided, so it is neither true nor false",
            "test it with `x is True`, `x is False` or `x is ss.UNDECIDED`",
        )

    # It sorts after False and True, so that pandas can group by a column of verdicts.
    def __lt__(self, other: object) -> bool:
        return False if isinstance(other, bool | Undecided) else NotImplemented

    def __gt__(self, other: object) -> bool:
        return other is not self if isinstance(other, bool | Undecided) else NotImplemented

    def __repr__(self) -> str:
        return "undecided"

    def __reduce__(self) -> str:
        return "UNDECIDED"


UNDECIDED = Undecided()


class Record(dict[str, Any]):
    """A dict whose keys can also be read as attributes."""

    def __getattr__(self, name: str) -> Any:
        try:
            return self[name]
        except KeyError:
            raise AttributeError(f"there is no field `{name}`, only {', '.join(self)}") from None

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self]


class ByLetter(list[_T]):
    """A list with one item for each letter. `x["a"]` is that of a, and `dict(x)` names them all."""

    def __init__(self, items: Iterable[_T], letters: list[str]) -> None:
        super().__init__(items)
        # Kept apart, so that the letters stay right when the list is sorted.
        self._named = dict(zip(letters, self, strict=True))

    @overload
    def __getitem__(self, index: SupportsIndex | str, /) -> _T: ...
    @overload
    def __getitem__(self, index: slice, /) -> list[_T]: ...
    def __getitem__(self, index: SupportsIndex | str | slice, /) -> _T | list[_T]:
        return self._named[index] if isinstance(index, str) else super().__getitem__(index)

    def keys(self) -> Iterable[str]:
        """The letters."""
        return self._named.keys()

    def values(self) -> Iterable[_T]:
        """The items, in the order of the letters."""
        return self._named.values()

    def items(self) -> Iterable[tuple[str, _T]]:
        """Each letter with its item."""
        return self._named.items()

    def __repr__(self) -> str:
        return f"[{', '.join(f'{letter}: {item}' for letter, item in self.items())}]"

    def _repr_mimebundle_(self, **_: object) -> dict[str, str]:
        titled = [{"Letter": letter, "Value": item} for letter, item in self.items()]
        return _native.bundle(titled)
