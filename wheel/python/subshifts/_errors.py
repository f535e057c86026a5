"""The exceptions, one for each kind of failure."""

import re


class SubshiftError(Exception):
    """Any failure of Subshift. `message` is the cause, and `hint` what to do about it."""

    def __init__(self, message: str, hint: str | None = None, place: str | None = None) -> None:
        super().__init__(message, hint, place)
        self.message = message
        self.hint = hint
        self.place = place

    def __str__(self) -> str:
        lines = [self.message, self.place, self.hint and f"hint: {self.hint}"]
        return "\n".join(line for line in lines if line)


class InputError(SubshiftError, ValueError):
    """A rule, a word or a number is malformed or out of range."""


class ArgumentError(SubshiftError, TypeError):
    """A function was given something of a kind that it does not take."""


class PositionError(SubshiftError, IndexError):
    """A position lies past the end."""


class DivisionByZeroError(SubshiftError, ZeroDivisionError):
    """A division by zero."""


class FileError(SubshiftError, OSError):
    """A file cannot be read or written."""


class NotApplicableError(SubshiftError, ValueError):
    """A hypothesis fails, such as primitivity."""


class OverBudgetError(SubshiftError, RuntimeError):
    """The work would pass a limit, which `set_effort` raises."""


class UndecidedError(SubshiftError, ValueError):
    """A yes or a no is needed, and neither is known."""


class BugError(SubshiftError, RuntimeError):
    """Two methods that must agree did not. Please report it."""


class ReadingWarning(UserWarning):
    """Some of the input was passed over, or may not mean what you meant."""


_KINDS: list[type[SubshiftError]] = [SubshiftError, *SubshiftError.__subclasses__()]
ERRORS = {kind.__name__: kind for kind in _KINDS}


def error(cause: str, message: str, hint: str | None, place: str | None) -> BaseException:
    """The exception for a failure of the compiled part."""
    if cause == "Interrupted":
        return KeyboardInterrupt()
    if hint is not None:
        # Hints are written for notebook cells, whose maps of options are keywords here.
        hint = re.sub(r"#\{(.*?)\}", lambda options: options[1].replace(": ", "="), hint)
    return ERRORS.get(f"{cause}Error", InputError)(message, hint, place)
