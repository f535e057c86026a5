"""What every result has besides the table's functions: text, equality, hashing and pickling."""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any, ClassVar, SupportsIndex, TypeVar

from . import _native
from ._errors import ArgumentError

_R = TypeVar("_R", bound="Result")
_Method = Callable[[Any, Any], Any]


def call(name: str, *arguments: object) -> Any:
    """Calls a function of the table."""
    return _native.rebuild(name, list(arguments), _native.effort(), [])


def rebuild(name: str, arguments: list[object], effort: int, path: list[int | str]) -> Any:
    """Makes a pickled result again. Stored pickles name this function, so it must stay here."""
    return _native.rebuild(name, arguments, effort, path)


def binary(sign: str) -> _Method:
    return lambda left, right: _native.operate(sign, left, right)


def reflected(sign: str) -> _Method:
    return lambda right, left: _native.operate(sign, left, right)


class Result:
    """A result of Subshift. It cannot be changed, and it can be hashed and pickled."""

    _subshifts_handle: _native.Handle

    # The function that makes this kind of result, if it has the kind's name.
    _maker: ClassVar[Callable[..., Any] | None] = None

    def __new__(cls: type[_R], *arguments: object, **keywords: object) -> _R:
        if cls._maker is None:
            hint = (cls.__doc__ or "").splitlines()[-1]
            raise ArgumentError(f"a {cls.__name__} is not made directly", hint)
        made: _R = cls._maker(*arguments, **keywords)
        return made

    @classmethod
    def _holding(cls: type[_R], handle: _native.Handle, /, *_: str) -> _R:
        result = object.__new__(cls)
        result._subshifts_handle = handle
        return result

    def __str__(self) -> str:
        return _native.plain(self)

    def __repr__(self) -> str:
        return _native.plain(self)

    def _repr_mimebundle_(self, **_: object) -> dict[str, str]:
        return _native.bundle(self)

    def _latex_(self) -> str:
        """What Sage's `latex` gives: the formula that opens the result, or else all its source."""
        source = str(call("latex", self)).strip()
        return source[2:].partition("\\]")[0].strip() if source.startswith("\\[") else source

    def __eq__(self, other: object) -> bool:
        return _native.same(self, other) if isinstance(other, Result | list) else NotImplemented

    def __hash__(self) -> int:
        return hash(_native.key(self))

    def __bool__(self) -> bool:
        # Otherwise `if rule.spectrum():` would always pass.
        questions = [name for name in dir(self) if name.startswith(("is_", "verdict"))]
        raise ArgumentError(
            f"a {type(self).__name__} is neither true nor false",
            f"ask it a question, such as {questions[0]}()" if questions else None,
        )

    def __reduce__(self) -> tuple[Any, ...]:
        return rebuild, _native.recipe_of(self)

    def __reduce_ex__(self, protocol: SupportsIndex) -> tuple[Any, ...]:
        return self.__reduce__()

    def __copy__(self: _R) -> _R:
        return self

    def __deepcopy__(self: _R, _: object) -> _R:
        return self

    # Hidden from type checkers, which would otherwise accept every name.
    if not TYPE_CHECKING:

        def __getattr__(self, name: str) -> object:
            message = f"a {type(self).__name__} has no `{name}`"
            if not name.startswith("_"):
                message += f"; {_native.suggestion(name, dir(type(self)))}"
            raise AttributeError(message)
