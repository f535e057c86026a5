"""Python's protocols for words, rules and morphisms."""

from collections.abc import Callable, Iterator
from typing import Any, SupportsIndex, TypeVar

from . import _native, _sage
from ._errors import InputError
from ._results import Result, binary, call

_W = TypeVar("_W", bound="WordBase")


class MorphismBase(Result):
    """A morphism. `morphism(word)` applies it, `morphism[letter]` is an image, and `*` composes."""

    __mul__ = __matmul__ = binary("*")
    # Otherwise Python would loop over the images of 0, 1, 2, ….
    __iter__ = None

    def __bool__(self) -> bool:
        return True

    def __call__(self, word: object, order: SupportsIndex | None = None) -> Any:
        return call("apply", self, word, *([] if order is None else [order]))

    def __getitem__(self, letter: object) -> Any:
        return self([letter])


class RuleBase(MorphismBase):
    """A rule. `rule(word)` applies it, `*` composes and `**` iterates."""

    __pow__ = binary("**")

    def __repr__(self) -> str:
        return f"rule({str(self)!r})"

    def to_dict(self) -> dict[str, list[str]]:
        """Each letter with the letters of its image."""
        images = call("images", self)
        return dict(zip(call("alphabet", self), map(list, images), strict=True))

    def to_sage(self) -> Any:
        """The rule as Sage's `WordMorphism`."""
        return _sage.morphism(self.to_dict())


def _by_letters(search: Callable[..., Any]) -> Callable[..., Any]:
    """One of the searches of `str`, for words whose letters may have several characters."""

    def method(word: Any, factor: Any, *bounds: int | None) -> Any:
        if isinstance(factor, tuple) and search in (str.startswith, str.endswith):
            return any(method(word, it, *bounds) for it in factor)
        text = str(word)
        if len(text) == len(word) and isinstance(factor, str):
            return search(text, str(factor), *bounds)
        _, (alphabet, letters), _, _ = _native.recipe_of(word)
        codes = {name: chr(1 + at) for at, name in enumerate(call("alphabet", alphabet))}
        try:
            coded = "".join(codes[name] for name in call("word", alphabet, factor))
        except InputError:
            # It has a letter that the word cannot have.
            coded = chr(0)
        return search("".join(codes[name] for name in letters), coded, *bounds)

    method.__doc__ = f"As `str.{search.__name__}`, with positions that count letters."
    return method


class WordBase(Result, str):
    """A word. It is also its own text, so that `re`, `json` and `str.join` take it.

    Its length, positions and loops go by letters, even where their names are longer than one
    character.
    """

    @classmethod
    def _holding(cls: type[_W], handle: _native.Handle, /, *text: str) -> _W:
        word = str.__new__(cls, *text)
        word._subshifts_handle = handle
        return word

    __str__, __repr__, __hash__ = str.__str__, str.__repr__, str.__hash__
    __eq__, __ne__ = str.__eq__, str.__ne__
    __lt__, __le__, __gt__, __ge__ = map(binary, ["<", "<=", ">", ">="])
    __mul__ = __rmul__ = __pow__ = binary("**")

    def __add__(self, other: str) -> Any:
        try:
            return _native.operate("+", self, other)
        except InputError:
            return str(self) + other

    def __len__(self) -> int:
        return int(call("len", self))

    def __bool__(self) -> bool:
        return self != ""

    def __iter__(self) -> Iterator[str]:
        letters: list[str] = call("letters", self)
        return iter(letters)

    def __contains__(self, other: object) -> bool:
        return bool(self.find(other) >= 0)

    find, rfind, index, rindex, startswith, endswith = map(
        _by_letters, [str.find, str.rfind, str.index, str.rindex, str.startswith, str.endswith]
    )

    def __getitem__(self, index: SupportsIndex | slice) -> Any:
        if not isinstance(index, slice):
            return _native.index(self, index)
        start, stop, step = index.indices(len(self))
        if step == 1:
            return _native.index(self, start, max(start, stop))
        _, (alphabet, letters), _, _ = _native.recipe_of(self)
        return call("word", alphabet, letters[index])

    def to_sage(self) -> Any:
        """The word as Sage's `Word`."""
        return _sage.word(list(self))
