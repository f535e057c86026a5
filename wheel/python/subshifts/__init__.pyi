# Written by `python -m subshifts._stubs`, from the table in operations/src/functions.
# Forms of one name are tried in order, so they may overlap. A word's methods replace those of str.
# mypy: disable-error-code="overload-overlap, overload-cannot-match, override"
import builtins as _builtins
from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from os import PathLike
from typing import Any, SupportsFloat, SupportsIndex, overload

from . import _algebra, _results, _sequences, _words
from ._errors import SubshiftError as SubshiftError
from ._errors import InputError as InputError
from ._errors import ArgumentError as ArgumentError
from ._errors import PositionError as PositionError
from ._errors import DivisionByZeroError as DivisionByZeroError
from ._errors import FileError as FileError
from ._errors import NotApplicableError as NotApplicableError
from ._errors import OverBudgetError as OverBudgetError
from ._errors import UndecidedError as UndecidedError
from ._errors import BugError as BugError
from ._values import ByLetter as ByLetter
from ._errors import ReadingWarning as ReadingWarning
from ._values import Record as Record
from ._results import Result as Result
from ._values import Undecided as Undecided
from ._values import UNDECIDED as UNDECIDED
from ._foreign import from_sage as from_sage
from ._foreign import to_sage as to_sage

__version__: str

class Algebraic(_algebra.NumberBase):
    def abs(self) -> Any:
        """The absolute value of any number."""
    def data(self) -> Any:
        """Any result in full as lists and maps, under the keys of `report show --json`."""
    def denominator(self) -> int:
        """The least positive denominator of an exact number."""
    def field_polynomial(self) -> Polynomial | None:
        """The minimal polynomial of the λ in which an exact number is written, or `None` if it is
        written in none."""
    def figures(self) -> _builtins.list[Figure]:
        """The figures in a result, such as a fact sheet, as a list."""
    def floor(self) -> int:
        """The greatest integer that is at most an exact number. `floor(a / b)` divides and rounds
        down."""
    def latex(self) -> str:
        """LaTeX source for any value, to paste into a paper."""
    def ln(self) -> float:
        """The natural logarithm of any number, as a decimal."""
    def numerator(self) -> Polynomial:
        """The polynomial in λ that an exact number is, over its denominator."""
    @overload
    def save_figure(self, path: str | PathLike[str]) -> str:
        """Writes the figure in a result to a file that ends in .pdf, .svg, .png, .tikz or .tex."""
    @overload
    def save_figure(self, path: str | PathLike[str], **options: object) -> str:
        """The same with the options of `styled`."""
    def save_json(self, path: str | PathLike[str]) -> str:
        """Writes that data to a file, as JSON."""
    def save_table(self, path: str | PathLike[str]) -> str:
        """Writes a table to a file that ends in .csv or .tex, with all its rows. It takes a table,
        a list of maps, and any result that shows one table."""
    def show(self) -> None:
        """Shows a value as a cell's last line would. A rule shows its fact sheet, and a list or a
        map of rules a table that compares them."""
    def sign(self) -> int:
        """The sign of an exact number: −1, 0 or 1."""
    def sleep(self) -> None:
        """Waits for this many seconds."""
    def sqrt(self) -> float:
        """The square root of any number, as a decimal."""
    def styled(self, **options: object) -> Figure:
        """The figure in a result, with a `width` such as "8cm", a `resolution` in pixels to an
        inch, or a `palette`: "colour", "black-and-white", or a list of colours for the letters."""
    @overload
    def tikz(self) -> str:
        """TikZ source for the figure in a result, to paste into a paper."""
    @overload
    def tikz(self, **options: object) -> str:
        """The same with the options of `styled`."""
    def to_f64(self) -> float:
        """A number or a Perron eigenvalue as a decimal."""
    def to_json(self) -> str:
        """That data as JSON, on one line."""

class AndersonPutnam(_results.Result):
    def boundary_matrix(self) -> Matrix:
        """The boundary map abc ↦ bc − ab, with a row for each vertex and a column for each edge."""
    def collared_substitution(self) -> Rule:
        """The rule on collared tiles: abc goes to the tiles of φ(b), with their neighbours in
        φ(abc)."""
    def cycle_basis(self) -> Matrix:
        """A basis over ℤ of the cycles, one in each row."""
    def data(self) -> Any:
        """Any result in full as lists and maps, under the keys of `report show --json`."""
    def edges(self) -> _builtins.list[Word]:
        """The admitted words of three letters: the collared tiles."""
    def figures(self) -> _builtins.list[Figure]:
        """The figures in a result, such as a fact sheet, as a list."""
    def latex(self) -> str:
        """LaTeX source for any value, to paste into a paper."""
    def matrix(self) -> Matrix:
        """The rule's action on the first cohomology of the complex, in the cycle basis."""
    def rank(self) -> int:
        """The number of independent cycles of the complex."""
    @overload
    def save_figure(self, path: str | PathLike[str]) -> str:
        """Writes the figure in a result to a file that ends in .pdf, .svg, .png, .tikz or .tex."""
    @overload
    def save_figure(self, path: str | PathLike[str], **options: object) -> str:
        """The same with the options of `styled`."""
    def save_json(self, path: str | PathLike[str]) -> str:
        """Writes that data to a file, as JSON."""
    def save_table(self, path: str | PathLike[str]) -> str:
        """Writes a table to a file that ends in .csv or .tex, with all its rows. It takes a table,
        a list of maps, and any result that shows one table."""
    def show(self) -> None:
        """Shows a value as a cell's last line would. A rule shows its fact sheet, and a list or a
        map of rules a table that compares them."""
    def styled(self, **options: object) -> Figure:
        """The figure in a result, with a `width` such as "8cm", a `resolution` in pixels to an
        inch, or a `palette`: "colour", "black-and-white", or a list of colours for the letters."""
    @overload
    def tikz(self) -> str:
        """TikZ source for the figure in a result, to paste into a paper."""
    @overload
    def tikz(self, **options: object) -> str:
        """The same with the options of `styled`."""
    def to_json(self) -> str:
        """That data as JSON, on one line."""
    def vertices(self) -> _builtins.list[Word]:
        """The admitted words of two letters."""

class Asymptotic(_results.Result):
    def composants(self) -> int:
        """The number of composants that are in some class."""
    def data(self) -> Any:
        """Any result in full as lists and maps, under the keys of `report show --json`."""
    def figures(self) -> _builtins.list[Figure]:
        """The figures in a result, such as a fact sheet, as a list."""
    def incidence(self) -> _builtins.list[_builtins.list[int]]:
        """How many composants lie in each right class, a row, and each left class, a column."""
    def latex(self) -> str:
        """LaTeX source for any value, to paste into a paper."""
    def left(self) -> _builtins.list[int]:
        """The same for left tails."""
    def right(self) -> _builtins.list[int]:
        """The sizes of the classes that share a right tail, in descending order."""
    @overload
    def save_figure(self, path: str | PathLike[str]) -> str:
        """Writes the figure in a result to a file that ends in .pdf, .svg, .png, .tikz or .tex."""
    @overload
    def save_figure(self, path: str | PathLike[str], **options: object) -> str:
        """The same with the options of `styled`."""
    def save_json(self, path: str | PathLike[str]) -> str:
        """Writes that data to a file, as JSON."""
    def save_table(self, path: str | PathLike[str]) -> str:
        """Writes a table to a file that ends in .csv or .tex, with all its rows. It takes a table,
        a list of maps, and any result that shows one table."""
    def show(self) -> None:
        """Shows a value as a cell's last line would. A rule shows its fact sheet, and a list or a
        map of rules a table that compares them."""
    def styled(self, **options: object) -> Figure:
        """The figure in a result, with a `width` such as "8cm", a `resolution` in pixels to an
        inch, or a `palette`: "colour", "black-and-white", or a list of colours for the letters."""
    @overload
    def tikz(self) -> str:
        """TikZ source for the figure in a result, to paste into a paper."""
    @overload
    def tikz(self, **options: object) -> str:
        """The same with the options of `styled`."""
    def to_json(self) -> str:
        """That data as JSON, on one line."""

class BalancedPairs(_results.Result):
    def count(self) -> int:
        """How many pairs there are, counting (u, v) and (v, u) apart, and the coincidences too."""
    def data(self) -> Any:
        """Any result in full as lists and maps, under the keys of `report show --json`."""
    def figures(self) -> _builtins.list[Figure]:
        """The figures in a result, such as a fact sheet, as a list."""
    def latex(self) -> str:
        """LaTeX source for any value, to paste into a paper."""
    def pairs(self) -> _builtins.list[_builtins.list[Word]]:
        """The irreducible pairs, in the order in which they arise."""
    @overload
    def save_figure(self, path: str | PathLike[str]) -> str:
        """Writes the figure in a result to a file that ends in .pdf, .svg, .png, .tikz or .tex."""
    @overload
    def save_figure(self, path: str | PathLike[str], **options: object) -> str:
        """The same with the options of `styled`."""
    def save_json(self, path: str | PathLike[str]) -> str:
        """Writes that data to a file, as JSON."""
    def save_table(self, path: str | PathLike[str]) -> str:
        """Writes a table to a file that ends in .csv or .tex, with all its rows. It takes a table,
        a list of maps, and any result that shows one table."""
    def show(self) -> None:
        """Shows a value as a cell's last line would. A rule shows its fact sheet, and a list or a
        map of rules a table that compares them."""
    def styled(self, **options: object) -> Figure:
        """The figure in a result, with a `width` such as "8cm", a `resolution` in pixels to an
        inch, or a `palette`: "colour", "black-and-white", or a list of colours for the letters."""
    def terminates_with_coincidence(self) -> bool:
        """Whether every pair has a coincidence among its descendants."""
    @overload
    def tikz(self) -> str:
        """TikZ source for the figure in a result, to paste into a paper."""
    @overload
    def tikz(self, **options: object) -> str:
        """The same with the options of `styled`."""
    def to_json(self) -> str:
        """That data as JSON, on one line."""

class BargeDiamond(_results.Result):
    def components(self) -> int:
        """The number of connected components of the eventual range."""
    def data(self) -> Any:
        """Any result in full as lists and maps, under the keys of `report show --json`."""
    def eventual_range(self) -> _builtins.list[Word]:
        """The transitions that lie in the image of every power of the rule."""
    def figures(self) -> _builtins.list[Figure]:
        """The figures in a result, such as a fact sheet, as a list."""
    def latex(self) -> str:
        """LaTeX source for any value, to paste into a paper."""
    def loops(self) -> int:
        """The number of independent loops in the eventual range."""
    @overload
    def save_figure(self, path: str | PathLike[str]) -> str:
        """Writes the figure in a result to a file that ends in .pdf, .svg, .png, .tikz or .tex."""
    @overload
    def save_figure(self, path: str | PathLike[str], **options: object) -> str:
        """The same with the options of `styled`."""
    def save_json(self, path: str | PathLike[str]) -> str:
        """Writes that data to a file, as JSON."""
    def save_table(self, path: str | PathLike[str]) -> str:
        """Writes a table to a file that ends in .csv or .tex, with all its rows. It takes a table,
        a list of maps, and any result that shows one table."""
    def show(self) -> None:
        """Shows a value as a cell's last line would. A rule shows its fact sheet, and a list or a
        map of rules a table that compares them."""
    def styled(self, **options: object) -> Figure:
        """The figure in a result, with a `width` such as "8cm", a `resolution` in pixels to an
        inch, or a `palette`: "colour", "black-and-white", or a list of colours for the letters."""
    @overload
    def tikz(self) -> str:
        """TikZ source for the figure in a result, to paste into a paper."""
    @overload
    def tikz(self, **options: object) -> str:
        """The same with the options of `styled`."""
    def to_json(self) -> str:
        """That data as JSON, on one line."""
    def transitions(self) -> _builtins.list[Word]:
        """The admitted words of two letters, which label the transitions."""

class BraggPeaks(_results.Result):
    def data(self) -> Any:
        """Any result in full as lists and maps, under the keys of `report show --json`."""
    def figures(self) -> _builtins.list[Figure]:
        """The figures in a result, such as a fact sheet, as a list."""
    def latex(self) -> str:
        """LaTeX source for any value, to paste into a paper."""
    def peaks(self) -> _builtins.list[_builtins.list[Any]]:
        """Each peak's wave number and intensity, in ascending order of the first."""
    @overload
    def save_figure(self, path: str | PathLike[str]) -> str:
        """Writes the figure in a result to a file that ends in .pdf, .svg, .png, .tikz or .tex."""
    @overload
    def save_figure(self, path: str | PathLike[str], **options: object) -> str:
        """The same with the options of `styled`."""
    def save_json(self, path: str | PathLike[str]) -> str:
        """Writes that data to a file, as JSON."""
    def save_table(self, path: str | PathLike[str]) -> str:
        """Writes a table to a file that ends in .csv or .tex, with all its rows. It takes a table,
        a list of maps, and any result that shows one table."""
    def show(self) -> None:
        """Shows a value as a cell's last line would. A rule shows its fact sheet, and a list or a
        map of rules a table that compares them."""
    def styled(self, **options: object) -> Figure:
        """The figure in a result, with a `width` such as "8cm", a `resolution` in pixels to an
        inch, or a `palette`: "colour", "black-and-white", or a list of colours for the letters."""
    @overload
    def tikz(self) -> str:
        """TikZ source for the figure in a result, to paste into a paper."""
    @overload
    def tikz(self, **options: object) -> str:
        """The same with the options of `styled`."""
    def to_json(self) -> str:
        """That data as JSON, on one line."""

class Catalogue(_results.Result):
    def data(self) -> Any:
        """Any result in full as lists and maps, under the keys of `report show --json`."""
    def figures(self) -> _builtins.list[Figure]:
        """The figures in a result, such as a fact sheet, as a list."""
    def latex(self) -> str:
        """LaTeX source for any value, to paste into a paper."""
    @overload
    def save_figure(self, path: str | PathLike[str]) -> str:
        """Writes the figure in a result to a file that ends in .pdf, .svg, .png, .tikz or .tex."""
    @overload
    def save_figure(self, path: str | PathLike[str], **options: object) -> str:
        """The same with the options of `styled`."""
    def save_json(self, path: str | PathLike[str]) -> str:
        """Writes that data to a file, as JSON."""
    def save_table(self, path: str | PathLike[str]) -> str:
        """Writes a table to a file that ends in .csv or .tex, with all its rows. It takes a table,
        a list of maps, and any result that shows one table."""
    def show(self) -> None:
        """Shows a value as a cell's last line would. A rule shows its fact sheet, and a list or a
        map of rules a table that compares them."""
    def styled(self, **options: object) -> Figure:
        """The figure in a result, with a `width` such as "8cm", a `resolution` in pixels to an
        inch, or a `palette`: "colour", "black-and-white", or a list of colours for the letters."""
    @overload
    def tikz(self) -> str:
        """TikZ source for the figure in a result, to paste into a paper."""
    @overload
    def tikz(self, **options: object) -> str:
        """The same with the options of `styled`."""
    def to_json(self) -> str:
        """That data as JSON, on one line."""

class Classification(_results.Result):
    def classes(self) -> _builtins.list[_builtins.list[int]]:
        """The positions in the list of the rules of each class."""
    def data(self) -> Any:
        """Any result in full as lists and maps, under the keys of `report show --json`."""
    def figures(self) -> _builtins.list[Figure]:
        """The figures in a result, such as a fact sheet, as a list."""
    def is_complete(self) -> bool:
        """Whether every two classes are proved to be different."""
    def latex(self) -> str:
        """LaTeX source for any value, to paste into a paper."""
    def representatives(self) -> _builtins.list[Rule]:
        """The first rule of each class."""
    @overload
    def save_figure(self, path: str | PathLike[str]) -> str:
        """Writes the figure in a result to a file that ends in .pdf, .svg, .png, .tikz or .tex."""
    @overload
    def save_figure(self, path: str | PathLike[str], **options: object) -> str:
        """The same with the options of `styled`."""
    def save_json(self, path: str | PathLike[str]) -> str:
        """Writes that data to a file, as JSON."""
    def save_table(self, path: str | PathLike[str]) -> str:
        """Writes a table to a file that ends in .csv or .tex, with all its rows. It takes a table,
        a list of maps, and any result that shows one table."""
    def separation(self, first: SupportsIndex, second: SupportsIndex) -> str:
        """The simplest reason that the classes at two positions differ, in the words of `verdict`."""
    def show(self) -> None:
        """Shows a value as a cell's last line would. A rule shows its fact sheet, and a list or a
        map of rules a table that compares them."""
    def styled(self, **options: object) -> Figure:
        """The figure in a result, with a `width` such as "8cm", a `resolution` in pixels to an
        inch, or a `palette`: "colour", "black-and-white", or a list of colours for the letters."""
    @overload
    def tikz(self) -> str:
        """TikZ source for the figure in a result, to paste into a paper."""
    @overload
    def tikz(self, **options: object) -> str:
        """The same with the options of `styled`."""
    def to_json(self) -> str:
        """That data as JSON, on one line."""

class CodedImage(_results.Result):
    def compare(self, other: Rule | str | Mapping[Any, Any] | CodedImage) -> Comparison:
        """Decides whether two rules have the same subshift, and whether their tiling spaces are
        homeomorphic. A yes comes with a witness, and a no with the simplest reason."""
    def data(self) -> Any:
        """Any result in full as lists and maps, under the keys of `report show --json`."""
    def figures(self) -> _builtins.list[Figure]:
        """The figures in a result, such as a fact sheet, as a list."""
    def group(self) -> Group:
        """Ȟ¹ of the image's tiling space."""
    def is_homeomorphic(self, other: Rule | str | Mapping[Any, Any] | CodedImage) -> bool | Undecided:
        """The same in one step."""
    def is_periodic(self) -> bool:
        """Whether the image is one periodic orbit."""
    def latex(self) -> str:
        """LaTeX source for any value, to paste into a paper."""
    @overload
    def save_figure(self, path: str | PathLike[str]) -> str:
        """Writes the figure in a result to a file that ends in .pdf, .svg, .png, .tikz or .tex."""
    @overload
    def save_figure(self, path: str | PathLike[str], **options: object) -> str:
        """The same with the options of `styled`."""
    def save_json(self, path: str | PathLike[str]) -> str:
        """Writes that data to a file, as JSON."""
    def save_table(self, path: str | PathLike[str]) -> str:
        """Writes a table to a file that ends in .csv or .tex, with all its rows. It takes a table,
        a list of maps, and any result that shows one table."""
    def show(self) -> None:
        """Shows a value as a cell's last line would. A rule shows its fact sheet, and a list or a
        map of rules a table that compares them."""
    def styled(self, **options: object) -> Figure:
        """The figure in a result, with a `width` such as "8cm", a `resolution` in pixels to an
        inch, or a `palette`: "colour", "black-and-white", or a list of colours for the letters."""
    @overload
    def tikz(self) -> str:
        """TikZ source for the figure in a result, to paste into a paper."""
    @overload
    def tikz(self, **options: object) -> str:
        """The same with the options of `styled`."""
    def to_json(self) -> str:
        """That data as JSON, on one line."""

class Coding(_words.MorphismBase):
    @overload
    def apply(self, word: str | Sequence[str | int]) -> Word:
        """The word with each letter replaced by its image."""
    @overload
    def apply(self, word: str | Sequence[str | int], n: SupportsIndex) -> Word:
        """The same `n` times, for a morphism from an alphabet to itself."""
    @overload
    def apply(self, point: Point) -> Point:
        """The image of a point under a morphism. Its letters are found as they are needed."""
    def compose(self, first: Coding) -> Coding:
        """The morphism after another, also `coding * first`. There either may be a rule."""
    def data(self) -> Any:
        """Any result in full as lists and maps, under the keys of `report show --json`."""
    def figures(self) -> _builtins.list[Figure]:
        """The figures in a result, such as a fact sheet, as a list."""
    def fixed_point(self, letter: object) -> Point:
        """The fixed point from this letter of a morphism that may erase letters."""
    def images(self) -> _builtins.list[Word]:
        """The image of each letter under a morphism."""
    def latex(self) -> str:
        """LaTeX source for any value, to paste into a paper."""
    @overload
    def save_figure(self, path: str | PathLike[str]) -> str:
        """Writes the figure in a result to a file that ends in .pdf, .svg, .png, .tikz or .tex."""
    @overload
    def save_figure(self, path: str | PathLike[str], **options: object) -> str:
        """The same with the options of `styled`."""
    def save_json(self, path: str | PathLike[str]) -> str:
        """Writes that data to a file, as JSON."""
    def save_table(self, path: str | PathLike[str]) -> str:
        """Writes a table to a file that ends in .csv or .tex, with all its rows. It takes a table,
        a list of maps, and any result that shows one table."""
    def show(self) -> None:
        """Shows a value as a cell's last line would. A rule shows its fact sheet, and a list or a
        map of rules a table that compares them."""
    def styled(self, **options: object) -> Figure:
        """The figure in a result, with a `width` such as "8cm", a `resolution` in pixels to an
        inch, or a `palette`: "colour", "black-and-white", or a list of colours for the letters."""
    @overload
    def tikz(self) -> str:
        """TikZ source for the figure in a result, to paste into a paper."""
    @overload
    def tikz(self, **options: object) -> str:
        """The same with the options of `styled`."""
    def to_json(self) -> str:
        """That data as JSON, on one line."""

class Cohomology(_results.Result):
    def action_polynomial(self) -> Polynomial | None:
        """The characteristic polynomial of the rule's action on Ȟ¹ ⊗ ℚ, or `None` if it is
        periodic."""
    def data(self) -> Any:
        """Any result in full as lists and maps, under the keys of `report show --json`."""
    def figures(self) -> _builtins.list[Figure]:
        """The figures in a result, such as a fact sheet, as a list."""
    def group(self) -> Group:
        """The group alone."""
    def is_isomorphic(self, other: Cohomology) -> bool | Undecided:
        """The same for the groups Ȟ¹ of two rules."""
    def key(self) -> str | None:
        """The key of Ȟ¹."""
    def latex(self) -> str:
        """LaTeX source for any value, to paste into a paper."""
    def methods(self) -> _builtins.list[_builtins.list[Any]]:
        """Each method's name with its answer ℤᵐ ⊕ lim A, as a map with `free_rank` m and `matrix`
        A, or with `None` if it passed its budget. A periodic rule has none."""
    def rank(self) -> int:
        """The rank of Ȟ¹."""
    @overload
    def save_figure(self, path: str | PathLike[str]) -> str:
        """Writes the figure in a result to a file that ends in .pdf, .svg, .png, .tikz or .tex."""
    @overload
    def save_figure(self, path: str | PathLike[str], **options: object) -> str:
        """The same with the options of `styled`."""
    def save_json(self, path: str | PathLike[str]) -> str:
        """Writes that data to a file, as JSON."""
    def save_table(self, path: str | PathLike[str]) -> str:
        """Writes a table to a file that ends in .csv or .tex, with all its rows. It takes a table,
        a list of maps, and any result that shows one table."""
    def show(self) -> None:
        """Shows a value as a cell's last line would. A rule shows its fact sheet, and a list or a
        map of rules a table that compares them."""
    def styled(self, **options: object) -> Figure:
        """The figure in a result, with a `width` such as "8cm", a `resolution` in pixels to an
        inch, or a `palette`: "colour", "black-and-white", or a list of colours for the letters."""
    @overload
    def tikz(self) -> str:
        """TikZ source for the figure in a result, to paste into a paper."""
    @overload
    def tikz(self, **options: object) -> str:
        """The same with the options of `styled`."""
    def to_json(self) -> str:
        """That data as JSON, on one line."""

class Comparison(_results.Result):
    def data(self) -> Any:
        """Any result in full as lists and maps, under the keys of `report show --json`."""
    def figures(self) -> _builtins.list[Figure]:
        """The figures in a result, such as a fact sheet, as a list."""
    def is_homeomorphic(self) -> bool | Undecided:
        """Whether the tiling spaces are homeomorphic, or `UNDECIDED` if that is undecided."""
    def key(self) -> str:
        """The verdict without its reason, as the JSON has it: "same_up_to_renaming",
        "same_subshift", "homeomorphic", "not_homeomorphic" or "not_told_apart"."""
    def latex(self) -> str:
        """LaTeX source for any value, to paste into a paper."""
    @overload
    def save_figure(self, path: str | PathLike[str]) -> str:
        """Writes the figure in a result to a file that ends in .pdf, .svg, .png, .tikz or .tex."""
    @overload
    def save_figure(self, path: str | PathLike[str], **options: object) -> str:
        """The same with the options of `styled`."""
    def save_json(self, path: str | PathLike[str]) -> str:
        """Writes that data to a file, as JSON."""
    def save_table(self, path: str | PathLike[str]) -> str:
        """Writes a table to a file that ends in .csv or .tex, with all its rows. It takes a table,
        a list of maps, and any result that shows one table."""
    def separating_word(self) -> Word | None:
        """For different subshifts on one alphabet, a shortest word that occurs in only one of
        them. Otherwise `None`."""
    def show(self) -> None:
        """Shows a value as a cell's last line would. A rule shows its fact sheet, and a list or a
        map of rules a table that compares them."""
    def styled(self, **options: object) -> Figure:
        """The figure in a result, with a `width` such as "8cm", a `resolution` in pixels to an
        inch, or a `palette`: "colour", "black-and-white", or a list of colours for the letters."""
    @overload
    def tikz(self) -> str:
        """TikZ source for the figure in a result, to paste into a paper."""
    @overload
    def tikz(self, **options: object) -> str:
        """The same with the options of `styled`."""
    def to_json(self) -> str:
        """That data as JSON, on one line."""
    def verdict(self) -> str:
        """The verdict with its reason. For a yes it is "renamed", "same subshift" or
        "homeomorphic". For a no it is "different ranks", "different ranks modulo", "different
        groups", "independent eigenvalues", "different minimal sets", "different asymptotic
        composants", "different discriminants", "different infinitesimals" or "no common derived
        sequence". Otherwise it is "not told apart"."""
    def witness(self) -> Witness | None:
        """The proof that the spaces are the same, or `None` if they are not known to be."""

class Complexity(_sequences.SequenceBase):
    def data(self) -> Any:
        """Any result in full as lists and maps, under the keys of `report show --json`."""
    def figures(self) -> _builtins.list[Figure]:
        """The figures in a result, such as a fact sheet, as a list."""
    def histogram(self) -> Figure:
        """A histogram of some numbers."""
    def latex(self) -> str:
        """LaTeX source for any value, to paste into a paper."""
    def list(self) -> _builtins.list[Any]:
        """The items of a value as a list: the letters of a word, the rows of a matrix or a table,
        the integers of a range, and so on. `for` goes through the same items."""
    def plot(self) -> Figure:
        """A plot of some numbers against 1, 2, 3, …."""
    @overload
    def save_figure(self, path: str | PathLike[str]) -> str:
        """Writes the figure in a result to a file that ends in .pdf, .svg, .png, .tikz or .tex."""
    @overload
    def save_figure(self, path: str | PathLike[str], **options: object) -> str:
        """The same with the options of `styled`."""
    def save_json(self, path: str | PathLike[str]) -> str:
        """Writes that data to a file, as JSON."""
    def save_table(self, path: str | PathLike[str]) -> str:
        """Writes a table to a file that ends in .csv or .tex, with all its rows. It takes a table,
        a list of maps, and any result that shows one table."""
    def show(self) -> None:
        """Shows a value as a cell's last line would. A rule shows its fact sheet, and a list or a
        map of rules a table that compares them."""
    def styled(self, **options: object) -> Figure:
        """The figure in a result, with a `width` such as "8cm", a `resolution` in pixels to an
        inch, or a `palette`: "colour", "black-and-white", or a list of colours for the letters."""
    @overload
    def tikz(self) -> str:
        """TikZ source for the figure in a result, to paste into a paper."""
    @overload
    def tikz(self, **options: object) -> str:
        """The same with the options of `styled`."""
    def to_json(self) -> str:
        """That data as JSON, on one line."""
    def values(self) -> _builtins.list[int]:
        """p(1), p(2), … as a list."""

class ComplexityFunction(_results.Result):
    def at(self, n: SupportsIndex) -> int | None:
        """p(n), or `None` if n lies past the bound and there is no formula."""
    def bound(self) -> int:
        """The length up to which the function was asked for."""
    def breakpoints(self) -> _builtins.list[Record]:
        """The start of each linear piece, as maps with `length`, `value`, `slope` and `intercept`."""
    def data(self) -> Any:
        """Any result in full as lists and maps, under the keys of `report show --json`."""
    def figures(self) -> _builtins.list[Figure]:
        """The figures in a result, such as a fact sheet, as a list."""
    def formula(self) -> Record | None:
        """The last piece if it is proved to go on for ever, or else `None`."""
    def latex(self) -> str:
        """LaTeX source for any value, to paste into a paper."""
    @overload
    def save_figure(self, path: str | PathLike[str]) -> str:
        """Writes the figure in a result to a file that ends in .pdf, .svg, .png, .tikz or .tex."""
    @overload
    def save_figure(self, path: str | PathLike[str], **options: object) -> str:
        """The same with the options of `styled`."""
    def save_json(self, path: str | PathLike[str]) -> str:
        """Writes that data to a file, as JSON."""
    def save_table(self, path: str | PathLike[str]) -> str:
        """Writes a table to a file that ends in .csv or .tex, with all its rows. It takes a table,
        a list of maps, and any result that shows one table."""
    def show(self) -> None:
        """Shows a value as a cell's last line would. A rule shows its fact sheet, and a list or a
        map of rules a table that compares them."""
    def styled(self, **options: object) -> Figure:
        """The figure in a result, with a `width` such as "8cm", a `resolution` in pixels to an
        inch, or a `palette`: "colour", "black-and-white", or a list of colours for the letters."""
    @overload
    def tikz(self) -> str:
        """TikZ source for the figure in a result, to paste into a paper."""
    @overload
    def tikz(self, **options: object) -> str:
        """The same with the options of `styled`."""
    def to_json(self) -> str:
        """That data as JSON, on one line."""

class DynamicalEigenvalues(_algebra.GroupBase):
    def contains(self, alpha: object) -> bool:
        """Whether α belongs to the group. It is an exact number, or a text such as "1/3", "λ/2" or
        "(1+√5)/2"."""
    def data(self) -> Any:
        """Any result in full as lists and maps, under the keys of `report show --json`."""
    def figures(self) -> _builtins.list[Figure]:
        """The figures in a result, such as a fact sheet, as a list."""
    def finite_part(self) -> int:
        """The number N, where the rational members form (1/N)ℤ[1/p : p ∈ P] and no p divides N."""
    def group(self) -> Subgroup | None:
        """The group in closed form, or `None` in the rare case that it has none."""
    def infinite_primes(self) -> _builtins.list[int]:
        """That set P of primes."""
    def is_weakly_mixing(self) -> bool:
        """The same from its eigenvalues."""
    def latex(self) -> str:
        """LaTeX source for any value, to paste into a paper."""
    def rank(self) -> int:
        """The dimension of their span over ℚ."""
    @overload
    def save_figure(self, path: str | PathLike[str]) -> str:
        """Writes the figure in a result to a file that ends in .pdf, .svg, .png, .tikz or .tex."""
    @overload
    def save_figure(self, path: str | PathLike[str], **options: object) -> str:
        """The same with the options of `styled`."""
    def save_json(self, path: str | PathLike[str]) -> str:
        """Writes that data to a file, as JSON."""
    def save_table(self, path: str | PathLike[str]) -> str:
        """Writes a table to a file that ends in .csv or .tex, with all its rows. It takes a table,
        a list of maps, and any result that shows one table."""
    def show(self) -> None:
        """Shows a value as a cell's last line would. A rule shows its fact sheet, and a list or a
        map of rules a table that compares them."""
    def styled(self, **options: object) -> Figure:
        """The figure in a result, with a `width` such as "8cm", a `resolution` in pixels to an
        inch, or a `palette`: "colour", "black-and-white", or a list of colours for the letters."""
    @overload
    def tikz(self) -> str:
        """TikZ source for the figure in a result, to paste into a paper."""
    @overload
    def tikz(self, **options: object) -> str:
        """The same with the options of `styled`."""
    def to_json(self) -> str:
        """That data as JSON, on one line."""

class Eigenvalues(_algebra.EigenvaluesBase):
    def data(self) -> Any:
        """Any result in full as lists and maps, under the keys of `report show --json`."""
    def factors(self) -> _builtins.list[_builtins.list[Any]]:
        """That polynomial's irreducible factors over ℤ, each with its multiplicity."""
    def figures(self) -> _builtins.list[Figure]:
        """The figures in a result, such as a fact sheet, as a list."""
    def latex(self) -> str:
        """LaTeX source for any value, to paste into a paper."""
    def polynomial(self) -> Polynomial:
        """The polynomial of which the eigenvalues are the roots."""
    @overload
    def save_figure(self, path: str | PathLike[str]) -> str:
        """Writes the figure in a result to a file that ends in .pdf, .svg, .png, .tikz or .tex."""
    @overload
    def save_figure(self, path: str | PathLike[str], **options: object) -> str:
        """The same with the options of `styled`."""
    def save_json(self, path: str | PathLike[str]) -> str:
        """Writes that data to a file, as JSON."""
    def save_table(self, path: str | PathLike[str]) -> str:
        """Writes a table to a file that ends in .csv or .tex, with all its rows. It takes a table,
        a list of maps, and any result that shows one table."""
    def show(self) -> None:
        """Shows a value as a cell's last line would. A rule shows its fact sheet, and a list or a
        map of rules a table that compares them."""
    def styled(self, **options: object) -> Figure:
        """The figure in a result, with a `width` such as "8cm", a `resolution` in pixels to an
        inch, or a `palette`: "colour", "black-and-white", or a list of colours for the letters."""
    @overload
    def tikz(self) -> str:
        """TikZ source for the figure in a result, to paste into a paper."""
    @overload
    def tikz(self, **options: object) -> str:
        """The same with the options of `styled`."""
    def to_json(self) -> str:
        """That data as JSON, on one line."""
    def values(self) -> _builtins.list[Record]:
        """The distinct eigenvalues by descending modulus, as maps with `re`, `im`, `modulus`,
        `multiplicity`, `side` (−1, 0 or 1 for inside, on or outside the unit circle, exactly)
        and `factor` (a position in `factors`). `unit_circle` gives the side in words."""

class FactorCounts(_sequences.SequenceBase):
    def data(self) -> Any:
        """Any result in full as lists and maps, under the keys of `report show --json`."""
    def figures(self) -> _builtins.list[Figure]:
        """The figures in a result, such as a fact sheet, as a list."""
    def histogram(self) -> Figure:
        """A histogram of some numbers."""
    def latex(self) -> str:
        """LaTeX source for any value, to paste into a paper."""
    def list(self) -> _builtins.list[Any]:
        """The items of a value as a list: the letters of a word, the rows of a matrix or a table,
        the integers of a range, and so on. `for` goes through the same items."""
    def plot(self) -> Figure:
        """A plot of some numbers against 1, 2, 3, …."""
    @overload
    def save_figure(self, path: str | PathLike[str]) -> str:
        """Writes the figure in a result to a file that ends in .pdf, .svg, .png, .tikz or .tex."""
    @overload
    def save_figure(self, path: str | PathLike[str], **options: object) -> str:
        """The same with the options of `styled`."""
    def save_json(self, path: str | PathLike[str]) -> str:
        """Writes that data to a file, as JSON."""
    def save_table(self, path: str | PathLike[str]) -> str:
        """Writes a table to a file that ends in .csv or .tex, with all its rows. It takes a table,
        a list of maps, and any result that shows one table."""
    def show(self) -> None:
        """Shows a value as a cell's last line would. A rule shows its fact sheet, and a list or a
        map of rules a table that compares them."""
    def styled(self, **options: object) -> Figure:
        """The figure in a result, with a `width` such as "8cm", a `resolution` in pixels to an
        inch, or a `palette`: "colour", "black-and-white", or a list of colours for the letters."""
    @overload
    def tikz(self) -> str:
        """TikZ source for the figure in a result, to paste into a paper."""
    @overload
    def tikz(self, **options: object) -> str:
        """The same with the options of `styled`."""
    def to_json(self) -> str:
        """That data as JSON, on one line."""
    def values(self) -> _builtins.list[int]:
        """The counts for the lengths 1, 2, … as a list."""

class FactorList(_sequences.SequenceBase):
    def data(self) -> Any:
        """Any result in full as lists and maps, under the keys of `report show --json`."""
    def figures(self) -> _builtins.list[Figure]:
        """The figures in a result, such as a fact sheet, as a list."""
    def histogram(self) -> Figure:
        """A histogram of some numbers."""
    def latex(self) -> str:
        """LaTeX source for any value, to paste into a paper."""
    def list(self) -> _builtins.list[Any]:
        """The items of a value as a list: the letters of a word, the rows of a matrix or a table,
        the integers of a range, and so on. `for` goes through the same items."""
    def plot(self) -> Figure:
        """A plot of some numbers against 1, 2, 3, …."""
    @overload
    def save_figure(self, path: str | PathLike[str]) -> str:
        """Writes the figure in a result to a file that ends in .pdf, .svg, .png, .tikz or .tex."""
    @overload
    def save_figure(self, path: str | PathLike[str], **options: object) -> str:
        """The same with the options of `styled`."""
    def save_json(self, path: str | PathLike[str]) -> str:
        """Writes that data to a file, as JSON."""
    def save_table(self, path: str | PathLike[str]) -> str:
        """Writes a table to a file that ends in .csv or .tex, with all its rows. It takes a table,
        a list of maps, and any result that shows one table."""
    def show(self) -> None:
        """Shows a value as a cell's last line would. A rule shows its fact sheet, and a list or a
        map of rules a table that compares them."""
    def styled(self, **options: object) -> Figure:
        """The figure in a result, with a `width` such as "8cm", a `resolution` in pixels to an
        inch, or a `palette`: "colour", "black-and-white", or a list of colours for the letters."""
    @overload
    def tikz(self) -> str:
        """TikZ source for the figure in a result, to paste into a paper."""
    @overload
    def tikz(self, **options: object) -> str:
        """The same with the options of `styled`."""
    def to_json(self) -> str:
        """That data as JSON, on one line."""
    def words(self) -> _builtins.list[Word]:
        """The words of such a list, by length and then lexicographically."""

class Figure(_results.Result):
    def data(self) -> Any:
        """Any result in full as lists and maps, under the keys of `report show --json`."""
    def figures(self) -> _builtins.list[Figure]:
        """The figures in a result, such as a fact sheet, as a list."""
    def latex(self) -> str:
        """LaTeX source for any value, to paste into a paper."""
    @overload
    def save_figure(self, path: str | PathLike[str]) -> str:
        """Writes the figure in a result to a file that ends in .pdf, .svg, .png, .tikz or .tex."""
    @overload
    def save_figure(self, path: str | PathLike[str], **options: object) -> str:
        """The same with the options of `styled`."""
    def save_json(self, path: str | PathLike[str]) -> str:
        """Writes that data to a file, as JSON."""
    def save_table(self, path: str | PathLike[str]) -> str:
        """Writes a table to a file that ends in .csv or .tex, with all its rows. It takes a table,
        a list of maps, and any result that shows one table."""
    def show(self) -> None:
        """Shows a value as a cell's last line would. A rule shows its fact sheet, and a list or a
        map of rules a table that compares them."""
    def styled(self, **options: object) -> Figure:
        """The figure in a result, with a `width` such as "8cm", a `resolution` in pixels to an
        inch, or a `palette`: "colour", "black-and-white", or a list of colours for the letters."""
    @overload
    def tikz(self) -> str:
        """TikZ source for the figure in a result, to paste into a paper."""
    @overload
    def tikz(self, **options: object) -> str:
        """The same with the options of `styled`."""
    def to_json(self) -> str:
        """That data as JSON, on one line."""

class Group(_results.Result):
    def data(self) -> Any:
        """Any result in full as lists and maps, under the keys of `report show --json`."""
    def decomposition(self) -> Record:
        """Whether the group is a sum of groups ℤ[1/n], as a map whose `kind` is "sum" (with
        `summands`), "mixed" (`factor`, `prime`), "not split" (`index`) or "undecided"."""
    def figures(self) -> _builtins.list[Figure]:
        """The figures in a result, such as a fact sheet, as a list."""
    def is_isomorphic(self, other: Group) -> bool | Undecided:
        """Whether two groups are isomorphic, or `UNDECIDED` if that is undecided."""
    def key(self) -> str | None:
        """A text that isomorphic groups share, however they are presented, or `None` if it passed
        the budget. It is meant for grouping. Groups with one key may still differ, unless
        `key_is_complete`."""
    def key_is_complete(self) -> bool:
        """Whether every group with this one's key is isomorphic to it."""
    def latex(self) -> str:
        """LaTeX source for any value, to paste into a paper."""
    def presentation(self) -> _builtins.list[Any]:
        """An r and a small matrix A such that the group is ℤʳ ⊕ lim A."""
    def rank(self) -> int:
        """The dimension of H ⊗ ℚ."""
    def rank_mod_p(self) -> _builtins.list[_builtins.list[Any]]:
        """The primes p for which dim H/pH is below the rank, each with that dimension."""
    @overload
    def save_figure(self, path: str | PathLike[str]) -> str:
        """Writes the figure in a result to a file that ends in .pdf, .svg, .png, .tikz or .tex."""
    @overload
    def save_figure(self, path: str | PathLike[str], **options: object) -> str:
        """The same with the options of `styled`."""
    def save_json(self, path: str | PathLike[str]) -> str:
        """Writes that data to a file, as JSON."""
    def save_table(self, path: str | PathLike[str]) -> str:
        """Writes a table to a file that ends in .csv or .tex, with all its rows. It takes a table,
        a list of maps, and any result that shows one table."""
    def show(self) -> None:
        """Shows a value as a cell's last line would. A rule shows its fact sheet, and a list or a
        map of rules a table that compares them."""
    def styled(self, **options: object) -> Figure:
        """The figure in a result, with a `width` such as "8cm", a `resolution` in pixels to an
        inch, or a `palette`: "colour", "black-and-white", or a list of colours for the letters."""
    def summands(self) -> _builtins.list[int] | None:
        """The n of each summand ℤ[1/n], with 1 for ℤ, or `None` unless the group is known to be
        such a sum."""
    @overload
    def tikz(self) -> str:
        """TikZ source for the figure in a result, to paste into a paper."""
    @overload
    def tikz(self, **options: object) -> str:
        """The same with the options of `styled`."""
    def to_json(self) -> str:
        """That data as JSON, on one line."""

class Growth(_results.Result):
    def components(self) -> _builtins.list[Record]:
        """The components of the letter graph, as maps with `letters` (positions in the alphabet),
        `letter_names`, `period`, `leads_to` and `rate`."""
    def data(self) -> Any:
        """Any result in full as lists and maps, under the keys of `report show --json`."""
    def figures(self) -> _builtins.list[Figure]:
        """The figures in a result, such as a fact sheet, as a list."""
    def latex(self) -> str:
        """LaTeX source for any value, to paste into a paper."""
    def rates(self) -> _builtins.list[Record]:
        """How each letter grows, as maps with `letter`, `kind` and, where they apply, `degree` and
        `base`: the length is of the order of n^degree · baseⁿ."""
    @overload
    def save_figure(self, path: str | PathLike[str]) -> str:
        """Writes the figure in a result to a file that ends in .pdf, .svg, .png, .tikz or .tex."""
    @overload
    def save_figure(self, path: str | PathLike[str], **options: object) -> str:
        """The same with the options of `styled`."""
    def save_json(self, path: str | PathLike[str]) -> str:
        """Writes that data to a file, as JSON."""
    def save_table(self, path: str | PathLike[str]) -> str:
        """Writes a table to a file that ends in .csv or .tex, with all its rows. It takes a table,
        a list of maps, and any result that shows one table."""
    def show(self) -> None:
        """Shows a value as a cell's last line would. A rule shows its fact sheet, and a list or a
        map of rules a table that compares them."""
    def styled(self, **options: object) -> Figure:
        """The figure in a result, with a `width` such as "8cm", a `resolution` in pixels to an
        inch, or a `palette`: "colour", "black-and-white", or a list of colours for the letters."""
    @overload
    def tikz(self) -> str:
        """TikZ source for the figure in a result, to paste into a paper."""
    @overload
    def tikz(self, **options: object) -> str:
        """The same with the options of `styled`."""
    def to_json(self) -> str:
        """That data as JSON, on one line."""

class HighestPower(_results.Result):
    def data(self) -> Any:
        """Any result in full as lists and maps, under the keys of `report show --json`."""
    def exponent(self) -> int | Fraction | Algebraic:
        """The exponent of a power, which may be a fraction."""
    def figures(self) -> _builtins.list[Figure]:
        """The figures in a result, such as a fact sheet, as a list."""
    def latex(self) -> str:
        """LaTeX source for any value, to paste into a paper."""
    def root(self) -> Word:
        """The shortest word of which it is a power."""
    @overload
    def save_figure(self, path: str | PathLike[str]) -> str:
        """Writes the figure in a result to a file that ends in .pdf, .svg, .png, .tikz or .tex."""
    @overload
    def save_figure(self, path: str | PathLike[str], **options: object) -> str:
        """The same with the options of `styled`."""
    def save_json(self, path: str | PathLike[str]) -> str:
        """Writes that data to a file, as JSON."""
    def save_table(self, path: str | PathLike[str]) -> str:
        """Writes a table to a file that ends in .csv or .tex, with all its rows. It takes a table,
        a list of maps, and any result that shows one table."""
    def show(self) -> None:
        """Shows a value as a cell's last line would. A rule shows its fact sheet, and a list or a
        map of rules a table that compares them."""
    def styled(self, **options: object) -> Figure:
        """The figure in a result, with a `width` such as "8cm", a `resolution` in pixels to an
        inch, or a `palette`: "colour", "black-and-white", or a list of colours for the letters."""
    @overload
    def tikz(self) -> str:
        """TikZ source for the figure in a result, to paste into a paper."""
    @overload
    def tikz(self, **options: object) -> str:
        """The same with the options of `styled`."""
    def to_json(self) -> str:
        """That data as JSON, on one line."""

class LazyRule(_results.Result):
    def data(self) -> Any:
        """Any result in full as lists and maps, under the keys of `report show --json`."""
    def expand(self) -> Rule:
        """The same rule with its images written out."""
    def figures(self) -> _builtins.list[Figure]:
        """The figures in a result, such as a fact sheet, as a list."""
    def latex(self) -> str:
        """LaTeX source for any value, to paste into a paper."""
    def lengths(self) -> _builtins.list[int]:
        """The length of each image."""
    def matrix(self) -> Matrix:
        """The substitution matrix, found without writing out the images."""
    def prefixes(self, most: SupportsIndex) -> _builtins.list[Word]:
        """The first `most` letters of each image."""
    @overload
    def save_figure(self, path: str | PathLike[str]) -> str:
        """Writes the figure in a result to a file that ends in .pdf, .svg, .png, .tikz or .tex."""
    @overload
    def save_figure(self, path: str | PathLike[str], **options: object) -> str:
        """The same with the options of `styled`."""
    def save_json(self, path: str | PathLike[str]) -> str:
        """Writes that data to a file, as JSON."""
    def save_table(self, path: str | PathLike[str]) -> str:
        """Writes a table to a file that ends in .csv or .tex, with all its rows. It takes a table,
        a list of maps, and any result that shows one table."""
    def show(self) -> None:
        """Shows a value as a cell's last line would. A rule shows its fact sheet, and a list or a
        map of rules a table that compares them."""
    def styled(self, **options: object) -> Figure:
        """The figure in a result, with a `width` such as "8cm", a `resolution` in pixels to an
        inch, or a `palette`: "colour", "black-and-white", or a list of colours for the letters."""
    @overload
    def tikz(self) -> str:
        """TikZ source for the figure in a result, to paste into a paper."""
    @overload
    def tikz(self, **options: object) -> str:
        """The same with the options of `styled`."""
    def to_json(self) -> str:
        """That data as JSON, on one line."""

class Matrix(_algebra.MatrixBase):
    def characteristic_polynomial(self) -> Polynomial:
        """The polynomial det(xI − A) of a square matrix A."""
    def columns(self) -> int:
        """The number of columns."""
    def data(self) -> Any:
        """Any result in full as lists and maps, under the keys of `report show --json`."""
    def determinant(self) -> int:
        """The determinant of a square matrix."""
    def direct_limit(self) -> Group:
        """The group lim(ℤⁿ, A), the direct limit of ℤⁿ → ℤⁿ → … under a square matrix A."""
    def eigenvalues(self) -> Eigenvalues:
        """The eigenvalues of a square matrix."""
    def figures(self) -> _builtins.list[Figure]:
        """The figures in a result, such as a fact sheet, as a list."""
    def histogram(self) -> Figure:
        """A histogram of some numbers."""
    def latex(self) -> str:
        """LaTeX source for any value, to paste into a paper."""
    def list(self) -> _builtins.list[Any]:
        """The items of a value as a list: the letters of a word, the rows of a matrix or a table,
        the integers of a range, and so on. `for` goes through the same items."""
    def plot(self) -> Figure:
        """A plot of some numbers against 1, 2, 3, …."""
    def power(self, n: SupportsIndex) -> Matrix:
        """The n-th power of a square matrix, also `matrix ** n`."""
    def product(self, other: Matrix) -> Matrix:
        """The product of two matrices, also `matrix * other`."""
    def rank(self) -> int:
        """The dimension of the span of the rows over ℚ."""
    def row(self, i: SupportsIndex) -> _builtins.list[int]:
        """The entries of row `i`, also `matrix[i]`."""
    def rows(self) -> int:
        """The number of rows."""
    @overload
    def save_figure(self, path: str | PathLike[str]) -> str:
        """Writes the figure in a result to a file that ends in .pdf, .svg, .png, .tikz or .tex."""
    @overload
    def save_figure(self, path: str | PathLike[str], **options: object) -> str:
        """The same with the options of `styled`."""
    def save_json(self, path: str | PathLike[str]) -> str:
        """Writes that data to a file, as JSON."""
    def save_table(self, path: str | PathLike[str]) -> str:
        """Writes a table to a file that ends in .csv or .tex, with all its rows. It takes a table,
        a list of maps, and any result that shows one table."""
    def show(self) -> None:
        """Shows a value as a cell's last line would. A rule shows its fact sheet, and a list or a
        map of rules a table that compares them."""
    def styled(self, **options: object) -> Figure:
        """The figure in a result, with a `width` such as "8cm", a `resolution` in pixels to an
        inch, or a `palette`: "colour", "black-and-white", or a list of colours for the letters."""
    @overload
    def tikz(self) -> str:
        """TikZ source for the figure in a result, to paste into a paper."""
    @overload
    def tikz(self, **options: object) -> str:
        """The same with the options of `styled`."""
    def to_json(self) -> str:
        """That data as JSON, on one line."""
    def transpose(self) -> Matrix:
        """The matrix whose rows are this one's columns."""

class MinimalSet(_results.Result):
    def data(self) -> Any:
        """Any result in full as lists and maps, under the keys of `report show --json`."""
    def figures(self) -> _builtins.list[Figure]:
        """The figures in a result, such as a fact sheet, as a list."""
    def is_periodic(self) -> bool:
        """Whether a minimal set is one periodic orbit."""
    def latex(self) -> str:
        """LaTeX source for any value, to paste into a paper."""
    @overload
    def save_figure(self, path: str | PathLike[str]) -> str:
        """Writes the figure in a result to a file that ends in .pdf, .svg, .png, .tikz or .tex."""
    @overload
    def save_figure(self, path: str | PathLike[str], **options: object) -> str:
        """The same with the options of `styled`."""
    def save_json(self, path: str | PathLike[str]) -> str:
        """Writes that data to a file, as JSON."""
    def save_table(self, path: str | PathLike[str]) -> str:
        """Writes a table to a file that ends in .csv or .tex, with all its rows. It takes a table,
        a list of maps, and any result that shows one table."""
    def show(self) -> None:
        """Shows a value as a cell's last line would. A rule shows its fact sheet, and a list or a
        map of rules a table that compares them."""
    def styled(self, **options: object) -> Figure:
        """The figure in a result, with a `width` such as "8cm", a `resolution` in pixels to an
        inch, or a `palette`: "colour", "black-and-white", or a list of colours for the letters."""
    @overload
    def tikz(self) -> str:
        """TikZ source for the figure in a result, to paste into a paper."""
    @overload
    def tikz(self, **options: object) -> str:
        """The same with the options of `styled`."""
    def to_json(self) -> str:
        """That data as JSON, on one line."""

class Occurrences(_sequences.OccurrencesBase):
    def before(self, length: SupportsIndex) -> _builtins.list[int]:
        """The positions of the occurrences that lie within the first `length` letters."""
    def count(self, length: SupportsIndex) -> int:
        """How many of the occurrences lie within the first `length` letters."""
    def data(self) -> Any:
        """Any result in full as lists and maps, under the keys of `report show --json`."""
    def figures(self) -> _builtins.list[Figure]:
        """The figures in a result, such as a fact sheet, as a list."""
    def first(self, count: SupportsIndex) -> _builtins.list[int]:
        """The positions of the first `count` occurrences, or of all if there are fewer."""
    def histogram(self) -> Figure:
        """A histogram of some numbers."""
    def latex(self) -> str:
        """LaTeX source for any value, to paste into a paper."""
    def list(self) -> _builtins.list[Any]:
        """The items of a value as a list: the letters of a word, the rows of a matrix or a table,
        the integers of a range, and so on. `for` goes through the same items."""
    def nth(self, n: SupportsIndex) -> int | None:
        """The same among occurrences that were already found."""
    def plot(self) -> Figure:
        """A plot of some numbers against 1, 2, 3, …."""
    @overload
    def save_figure(self, path: str | PathLike[str]) -> str:
        """Writes the figure in a result to a file that ends in .pdf, .svg, .png, .tikz or .tex."""
    @overload
    def save_figure(self, path: str | PathLike[str], **options: object) -> str:
        """The same with the options of `styled`."""
    def save_json(self, path: str | PathLike[str]) -> str:
        """Writes that data to a file, as JSON."""
    def save_table(self, path: str | PathLike[str]) -> str:
        """Writes a table to a file that ends in .csv or .tex, with all its rows. It takes a table,
        a list of maps, and any result that shows one table."""
    def show(self) -> None:
        """Shows a value as a cell's last line would. A rule shows its fact sheet, and a list or a
        map of rules a table that compares them."""
    def styled(self, **options: object) -> Figure:
        """The figure in a result, with a `width` such as "8cm", a `resolution` in pixels to an
        inch, or a `palette`: "colour", "black-and-white", or a list of colours for the letters."""
    @overload
    def tikz(self) -> str:
        """TikZ source for the figure in a result, to paste into a paper."""
    @overload
    def tikz(self, **options: object) -> str:
        """The same with the options of `styled`."""
    def to_json(self) -> str:
        """That data as JSON, on one line."""
    def total(self) -> int | None:
        """How many occurrences there are in all, or `None` if there are infinitely many."""

class Overlaps(_results.Result):
    def count(self) -> int:
        """How many overlaps there are, the coincidences included."""
    def data(self) -> Any:
        """Any result in full as lists and maps, under the keys of `report show --json`."""
    def figures(self) -> _builtins.list[Figure]:
        """The figures in a result, such as a fact sheet, as a list."""
    def latex(self) -> str:
        """LaTeX source for any value, to paste into a paper."""
    @overload
    def save_figure(self, path: str | PathLike[str]) -> str:
        """Writes the figure in a result to a file that ends in .pdf, .svg, .png, .tikz or .tex."""
    @overload
    def save_figure(self, path: str | PathLike[str], **options: object) -> str:
        """The same with the options of `styled`."""
    def save_json(self, path: str | PathLike[str]) -> str:
        """Writes that data to a file, as JSON."""
    def save_table(self, path: str | PathLike[str]) -> str:
        """Writes a table to a file that ends in .csv or .tex, with all its rows. It takes a table,
        a list of maps, and any result that shows one table."""
    def show(self) -> None:
        """Shows a value as a cell's last line would. A rule shows its fact sheet, and a list or a
        map of rules a table that compares them."""
    def styled(self, **options: object) -> Figure:
        """The figure in a result, with a `width` such as "8cm", a `resolution` in pixels to an
        inch, or a `palette`: "colour", "black-and-white", or a list of colours for the letters."""
    @overload
    def tikz(self) -> str:
        """TikZ source for the figure in a result, to paste into a paper."""
    @overload
    def tikz(self, **options: object) -> str:
        """The same with the options of `styled`."""
    def to_json(self) -> str:
        """That data as JSON, on one line."""
    def without_coincidence(self) -> int:
        """How many overlaps lead to no coincidence. The spectrum is pure discrete exactly if none."""

class Perron(_algebra.NumberBase):
    def abs(self) -> Any:
        """The absolute value of any number."""
    def class_(self) -> str:
        """Whether λ is irreducible Pisot, reducible Pisot, Salem or none of these."""
    def data(self) -> Any:
        """Any result in full as lists and maps, under the keys of `report show --json`."""
    def denominator(self) -> int:
        """The least positive denominator of an exact number."""
    def field_polynomial(self) -> Polynomial | None:
        """The minimal polynomial of the λ in which an exact number is written, or `None` if it is
        written in none."""
    def figures(self) -> _builtins.list[Figure]:
        """The figures in a result, such as a fact sheet, as a list."""
    def floor(self) -> int:
        """The greatest integer that is at most an exact number. `floor(a / b)` divides and rounds
        down."""
    def latex(self) -> str:
        """LaTeX source for any value, to paste into a paper."""
    def ln(self) -> float:
        """The natural logarithm of any number, as a decimal."""
    def minimal_polynomial(self) -> Polynomial:
        """The monic irreducible polynomial of which λ is a root."""
    def numerator(self) -> Polynomial:
        """The polynomial in λ that an exact number is, over its denominator."""
    @overload
    def save_figure(self, path: str | PathLike[str]) -> str:
        """Writes the figure in a result to a file that ends in .pdf, .svg, .png, .tikz or .tex."""
    @overload
    def save_figure(self, path: str | PathLike[str], **options: object) -> str:
        """The same with the options of `styled`."""
    def save_json(self, path: str | PathLike[str]) -> str:
        """Writes that data to a file, as JSON."""
    def save_table(self, path: str | PathLike[str]) -> str:
        """Writes a table to a file that ends in .csv or .tex, with all its rows. It takes a table,
        a list of maps, and any result that shows one table."""
    def show(self) -> None:
        """Shows a value as a cell's last line would. A rule shows its fact sheet, and a list or a
        map of rules a table that compares them."""
    def sign(self) -> int:
        """The sign of an exact number: −1, 0 or 1."""
    def sleep(self) -> None:
        """Waits for this many seconds."""
    def sqrt(self) -> float:
        """The square root of any number, as a decimal."""
    def styled(self, **options: object) -> Figure:
        """The figure in a result, with a `width` such as "8cm", a `resolution` in pixels to an
        inch, or a `palette`: "colour", "black-and-white", or a list of colours for the letters."""
    @overload
    def tikz(self) -> str:
        """TikZ source for the figure in a result, to paste into a paper."""
    @overload
    def tikz(self, **options: object) -> str:
        """The same with the options of `styled`."""
    def to_algebraic(self) -> int | Fraction | Algebraic:
        """λ as an exact number. Such numbers take `+`, `-`, `*`, `/`, `**` and comparisons, with
        integers and with others in the same λ."""
    def to_f64(self) -> float:
        """A number or a Perron eigenvalue as a decimal."""
    def to_json(self) -> str:
        """That data as JSON, on one line."""

class Point(_sequences.PointBase):
    def abelian_complexity(self, count: SupportsIndex) -> FactorCounts:
        """How many factors have 1, …, `count` letters, if those that are rearrangements of each
        other count as one."""
    def complexity(self, count: SupportsIndex) -> Complexity:
        """How many factors of 1, …, `count` letters a fixed point or its image has."""
    def count(self, factor: str | Sequence[str | int], length: SupportsIndex) -> int:
        """How often it occurs within the first `length` letters of a point, however many those
        are."""
    def cubes(self, longest: SupportsIndex) -> FactorList:
        """The factors uuu of at most `longest` letters."""
    def data(self) -> Any:
        """Any result in full as lists and maps, under the keys of `report show --json`."""
    def figures(self) -> _builtins.list[Figure]:
        """The figures in a result, such as a fact sheet, as a list."""
    def highest_power(self, longest: SupportsIndex) -> HighestPower:
        """A factor of at most `longest` letters whose exponent, its length over its period, is the
        greatest. That is a lower bound for the critical exponent."""
    def histogram(self) -> Figure:
        """A histogram of some numbers."""
    def is_infinite(self) -> bool:
        """Whether the point is an infinite word. It is finite if its letters never grow, or are
        erased."""
    def latex(self) -> str:
        """LaTeX source for any value, to paste into a paper."""
    def list(self) -> _builtins.list[Any]:
        """The items of a value as a list: the letters of a word, the rows of a matrix or a table,
        the integers of a range, and so on. `for` goes through the same items."""
    def minimal_forbidden_words(self, longest: SupportsIndex) -> FactorList:
        """The words of at most `longest` letters that are not factors, although all their proper
        factors are."""
    def nth_occurrence(self, factor: str | Sequence[str | int], n: SupportsIndex) -> int | None:
        """The position, counting from 0, of the n-th occurrence of a word or a letter in a point,
        where the first has n = 1. It is `None` if there are fewer."""
    def occurrences(self, factor: str | Sequence[str | int]) -> Occurrences:
        """The occurrences of a word in a fixed point or its image, with a proof of whether there
        are finitely many."""
    def palindromes(self, longest: SupportsIndex) -> FactorList:
        """The factors of at most `longest` letters that read the same backwards, from the empty
        word on."""
    def palindromic_complexity(self, count: SupportsIndex) -> FactorCounts:
        """How many palindromes have 1, …, `count` letters."""
    def parikh_vector(self, length: SupportsIndex) -> _builtins.list[int]:
        """The same for the first `length` letters of a point, however many those are."""
    def period(self) -> int:
        """The least k ≥ 1 such that φᵏ fixes a periodic point of φ."""
    def plot(self) -> Figure:
        """A plot of some numbers against 1, 2, 3, …."""
    def powers(self, exponent: SupportsIndex, longest: SupportsIndex) -> FactorList:
        """The factors uᵏ of at most `longest` letters, for k = `exponent`."""
    def prefix(self, n: SupportsIndex) -> Word:
        """The first `n` letters of a fixed or periodic point, or of its image."""
    @overload
    def save_figure(self, path: str | PathLike[str]) -> str:
        """Writes the figure in a result to a file that ends in .pdf, .svg, .png, .tikz or .tex."""
    @overload
    def save_figure(self, path: str | PathLike[str], **options: object) -> str:
        """The same with the options of `styled`."""
    def save_json(self, path: str | PathLike[str]) -> str:
        """Writes that data to a file, as JSON."""
    def save_table(self, path: str | PathLike[str]) -> str:
        """Writes a table to a file that ends in .csv or .tex, with all its rows. It takes a table,
        a list of maps, and any result that shows one table."""
    def seed(self) -> Word:
        """The first letter of a point."""
    def show(self) -> None:
        """Shows a value as a cell's last line would. A rule shows its fact sheet, and a list or a
        map of rules a table that compares them."""
    def slice(self, start: SupportsIndex, count: SupportsIndex) -> Word:
        """The `count` letters of such a point from position `start` on, however far."""
    def squares(self, longest: SupportsIndex) -> FactorList:
        """The factors uu of at most `longest` letters. An empty list says nothing of longer ones."""
    def styled(self, **options: object) -> Figure:
        """The figure in a result, with a `width` such as "8cm", a `resolution` in pixels to an
        inch, or a `palette`: "colour", "black-and-white", or a list of colours for the letters."""
    @overload
    def tikz(self) -> str:
        """TikZ source for the figure in a result, to paste into a paper."""
    @overload
    def tikz(self, **options: object) -> str:
        """The same with the options of `styled`."""
    def to_json(self) -> str:
        """That data as JSON, on one line."""
    def words(self, length: SupportsIndex) -> _builtins.list[Word]:
        """The factors of this length of a fixed point or of its image, wherever they first occur."""

class Polynomial(_algebra.PolynomialBase):
    def algebraic(self, denominator: SupportsIndex, field: Polynomial) -> Any:
        """The number numerator(λ) / denominator, where λ is the largest real root of `field`."""
    def coefficients(self) -> _builtins.list[int]:
        """The coefficients, constant term first. The zero polynomial has none."""
    def data(self) -> Any:
        """Any result in full as lists and maps, under the keys of `report show --json`."""
    def degree(self) -> int:
        """The degree, which is 0 for every constant."""
    def evaluate(self, x: SupportsIndex) -> int:
        """The value at an integer."""
    def factor(self) -> _builtins.list[_builtins.list[Any]]:
        """The irreducible factors over ℤ of a monic polynomial, each with its multiplicity."""
    def figures(self) -> _builtins.list[Figure]:
        """The figures in a result, such as a fact sheet, as a list."""
    def largest_real_root(self) -> int | Fraction | Algebraic:
        """The largest real root of a monic irreducible polynomial, as an exact number λ."""
    def latex(self) -> str:
        """LaTeX source for any value, to paste into a paper."""
    @overload
    def save_figure(self, path: str | PathLike[str]) -> str:
        """Writes the figure in a result to a file that ends in .pdf, .svg, .png, .tikz or .tex."""
    @overload
    def save_figure(self, path: str | PathLike[str], **options: object) -> str:
        """The same with the options of `styled`."""
    def save_json(self, path: str | PathLike[str]) -> str:
        """Writes that data to a file, as JSON."""
    def save_table(self, path: str | PathLike[str]) -> str:
        """Writes a table to a file that ends in .csv or .tex, with all its rows. It takes a table,
        a list of maps, and any result that shows one table."""
    def show(self) -> None:
        """Shows a value as a cell's last line would. A rule shows its fact sheet, and a list or a
        map of rules a table that compares them."""
    def styled(self, **options: object) -> Figure:
        """The figure in a result, with a `width` such as "8cm", a `resolution` in pixels to an
        inch, or a `palette`: "colour", "black-and-white", or a list of colours for the letters."""
    @overload
    def tikz(self) -> str:
        """TikZ source for the figure in a result, to paste into a paper."""
    @overload
    def tikz(self, **options: object) -> str:
        """The same with the options of `styled`."""
    def to_json(self) -> str:
        """That data as JSON, on one line."""

class PrimitiveForm(_results.Result):
    def data(self) -> Any:
        """Any result in full as lists and maps, under the keys of `report show --json`."""
    def figures(self) -> _builtins.list[Figure]:
        """The figures in a result, such as a fact sheet, as a list."""
    def latex(self) -> str:
        """LaTeX source for any value, to paste into a paper."""
    def rule(self) -> Rule:
        """That primitive rule."""
    @overload
    def save_figure(self, path: str | PathLike[str]) -> str:
        """Writes the figure in a result to a file that ends in .pdf, .svg, .png, .tikz or .tex."""
    @overload
    def save_figure(self, path: str | PathLike[str], **options: object) -> str:
        """The same with the options of `styled`."""
    def save_json(self, path: str | PathLike[str]) -> str:
        """Writes that data to a file, as JSON."""
    def save_table(self, path: str | PathLike[str]) -> str:
        """Writes a table to a file that ends in .csv or .tex, with all its rows. It takes a table,
        a list of maps, and any result that shows one table."""
    def show(self) -> None:
        """Shows a value as a cell's last line would. A rule shows its fact sheet, and a list or a
        map of rules a table that compares them."""
    def styled(self, **options: object) -> Figure:
        """The figure in a result, with a `width` such as "8cm", a `resolution` in pixels to an
        inch, or a `palette`: "colour", "black-and-white", or a list of colours for the letters."""
    @overload
    def tikz(self) -> str:
        """TikZ source for the figure in a result, to paste into a paper."""
    @overload
    def tikz(self, **options: object) -> str:
        """The same with the options of `styled`."""
    def tiles(self) -> _builtins.list[Word]:
        """The word that each letter of the primitive rule stands for."""
    def to_json(self) -> str:
        """That data as JSON, on one line."""

class Properization(_results.Result):
    def data(self) -> Any:
        """Any result in full as lists and maps, under the keys of `report show --json`."""
    def figures(self) -> _builtins.list[Figure]:
        """The figures in a result, such as a fact sheet, as a list."""
    def full(self) -> LazyRule:
        """The full properization: ηⁿ after its right conjugate."""
    def latex(self) -> str:
        """LaTeX source for any value, to paste into a paper."""
    def left(self) -> LazyRule:
        """The left properization ηⁿ."""
    def power(self) -> int:
        """The least n ≥ 1 such that ηⁿ is left-proper."""
    def pre_left(self) -> LazyRule:
        """η, which sends a return word v to φᵏ(v) cut into return words, for k the order of the
        fixed letter."""
    def return_words(self) -> ReturnWords:
        """The return words that the new letters stand for."""
    @overload
    def save_figure(self, path: str | PathLike[str]) -> str:
        """Writes the figure in a result to a file that ends in .pdf, .svg, .png, .tikz or .tex."""
    @overload
    def save_figure(self, path: str | PathLike[str], **options: object) -> str:
        """The same with the options of `styled`."""
    def save_json(self, path: str | PathLike[str]) -> str:
        """Writes that data to a file, as JSON."""
    def save_table(self, path: str | PathLike[str]) -> str:
        """Writes a table to a file that ends in .csv or .tex, with all its rows. It takes a table,
        a list of maps, and any result that shows one table."""
    def show(self) -> None:
        """Shows a value as a cell's last line would. A rule shows its fact sheet, and a list or a
        map of rules a table that compares them."""
    def styled(self, **options: object) -> Figure:
        """The figure in a result, with a `width` such as "8cm", a `resolution` in pixels to an
        inch, or a `palette`: "colour", "black-and-white", or a list of colours for the letters."""
    @overload
    def tikz(self) -> str:
        """TikZ source for the figure in a result, to paste into a paper."""
    @overload
    def tikz(self, **options: object) -> str:
        """The same with the options of `styled`."""
    def to_json(self) -> str:
        """That data as JSON, on one line."""

class ProperizationSequence(_results.Result):
    def data(self) -> Any:
        """Any result in full as lists and maps, under the keys of `report show --json`."""
    def figures(self) -> _builtins.list[Figure]:
        """The figures in a result, such as a fact sheet, as a list."""
    def latex(self) -> str:
        """LaTeX source for any value, to paste into a paper."""
    def period(self) -> int:
        """How many terms repeat for ever."""
    def preperiod(self) -> int:
        """How many terms never come back."""
    @overload
    def save_figure(self, path: str | PathLike[str]) -> str:
        """Writes the figure in a result to a file that ends in .pdf, .svg, .png, .tikz or .tex."""
    @overload
    def save_figure(self, path: str | PathLike[str], **options: object) -> str:
        """The same with the options of `styled`."""
    def save_json(self, path: str | PathLike[str]) -> str:
        """Writes that data to a file, as JSON."""
    def save_table(self, path: str | PathLike[str]) -> str:
        """Writes a table to a file that ends in .csv or .tex, with all its rows. It takes a table,
        a list of maps, and any result that shows one table."""
    def show(self) -> None:
        """Shows a value as a cell's last line would. A rule shows its fact sheet, and a list or a
        map of rules a table that compares them."""
    def styled(self, **options: object) -> Figure:
        """The figure in a result, with a `width` such as "8cm", a `resolution` in pixels to an
        inch, or a `palette`: "colour", "black-and-white", or a list of colours for the letters."""
    def terms(self) -> _builtins.list[Rule]:
        """The distinct terms of the sequence."""
    @overload
    def tikz(self) -> str:
        """TikZ source for the figure in a result, to paste into a paper."""
    @overload
    def tikz(self, **options: object) -> str:
        """The same with the options of `styled`."""
    def to_json(self) -> str:
        """That data as JSON, on one line."""

class Properness(_results.Result):
    def data(self) -> Any:
        """Any result in full as lists and maps, under the keys of `report show --json`."""
    def figures(self) -> _builtins.list[Figure]:
        """The figures in a result, such as a fact sheet, as a list."""
    def is_left_proper(self) -> bool:
        """Whether all images begin with the same letter."""
    def is_pre_left_proper(self) -> bool:
        """Whether some power is left-proper."""
    def is_pre_proper(self) -> bool:
        """Whether some power is proper."""
    def is_pre_right_proper(self) -> bool:
        """Whether some power is right-proper."""
    def is_proper(self) -> bool:
        """Whether the rule is both left-proper and right-proper."""
    def is_right_proper(self) -> bool:
        """Whether all images end with the same letter."""
    def latex(self) -> str:
        """LaTeX source for any value, to paste into a paper."""
    def left_power(self) -> int | None:
        """The least n ≥ 1 such that φⁿ is left-proper, or `None`."""
    def right_power(self) -> int | None:
        """The least n ≥ 1 such that φⁿ is right-proper, or `None`."""
    @overload
    def save_figure(self, path: str | PathLike[str]) -> str:
        """Writes the figure in a result to a file that ends in .pdf, .svg, .png, .tikz or .tex."""
    @overload
    def save_figure(self, path: str | PathLike[str], **options: object) -> str:
        """The same with the options of `styled`."""
    def save_json(self, path: str | PathLike[str]) -> str:
        """Writes that data to a file, as JSON."""
    def save_table(self, path: str | PathLike[str]) -> str:
        """Writes a table to a file that ends in .csv or .tex, with all its rows. It takes a table,
        a list of maps, and any result that shows one table."""
    def show(self) -> None:
        """Shows a value as a cell's last line would. A rule shows its fact sheet, and a list or a
        map of rules a table that compares them."""
    def styled(self, **options: object) -> Figure:
        """The figure in a result, with a `width` such as "8cm", a `resolution` in pixels to an
        inch, or a `palette`: "colour", "black-and-white", or a list of colours for the letters."""
    @overload
    def tikz(self) -> str:
        """TikZ source for the figure in a result, to paste into a paper."""
    @overload
    def tikz(self, **options: object) -> str:
        """The same with the options of `styled`."""
    def to_json(self) -> str:
        """That data as JSON, on one line."""

class RauzyGraph(_results.Result):
    def data(self) -> Any:
        """Any result in full as lists and maps, under the keys of `report show --json`."""
    def edges(self) -> _builtins.list[_builtins.list[Any]]:
        """The edges of a Rauzy graph, each as the positions of its two ends and its word."""
    def figures(self) -> _builtins.list[Figure]:
        """The figures in a result, such as a fact sheet, as a list."""
    def latex(self) -> str:
        """LaTeX source for any value, to paste into a paper."""
    @overload
    def save_figure(self, path: str | PathLike[str]) -> str:
        """Writes the figure in a result to a file that ends in .pdf, .svg, .png, .tikz or .tex."""
    @overload
    def save_figure(self, path: str | PathLike[str], **options: object) -> str:
        """The same with the options of `styled`."""
    def save_json(self, path: str | PathLike[str]) -> str:
        """Writes that data to a file, as JSON."""
    def save_table(self, path: str | PathLike[str]) -> str:
        """Writes a table to a file that ends in .csv or .tex, with all its rows. It takes a table,
        a list of maps, and any result that shows one table."""
    def show(self) -> None:
        """Shows a value as a cell's last line would. A rule shows its fact sheet, and a list or a
        map of rules a table that compares them."""
    def styled(self, **options: object) -> Figure:
        """The figure in a result, with a `width` such as "8cm", a `resolution` in pixels to an
        inch, or a `palette`: "colour", "black-and-white", or a list of colours for the letters."""
    @overload
    def tikz(self) -> str:
        """TikZ source for the figure in a result, to paste into a paper."""
    @overload
    def tikz(self, **options: object) -> str:
        """The same with the options of `styled`."""
    def to_json(self) -> str:
        """That data as JSON, on one line."""
    def vertices(self) -> _builtins.list[Word]:
        """The vertices of a Rauzy graph."""

class Recognizability(_results.Result):
    def certificate(self) -> Record | None:
        """For a periodic rule, a map with a `word` w whose image is w to the `power` m, with
        `rotation` letters moved from its front to its end. Otherwise, or past the budget,
        `None`."""
    def data(self) -> Any:
        """Any result in full as lists and maps, under the keys of `report show --json`."""
    def figures(self) -> _builtins.list[Figure]:
        """The figures in a result, such as a fact sheet, as a list."""
    def latex(self) -> str:
        """LaTeX source for any value, to paste into a paper."""
    @overload
    def save_figure(self, path: str | PathLike[str]) -> str:
        """Writes the figure in a result to a file that ends in .pdf, .svg, .png, .tikz or .tex."""
    @overload
    def save_figure(self, path: str | PathLike[str], **options: object) -> str:
        """The same with the options of `styled`."""
    def save_json(self, path: str | PathLike[str]) -> str:
        """Writes that data to a file, as JSON."""
    def save_table(self, path: str | PathLike[str]) -> str:
        """Writes a table to a file that ends in .csv or .tex, with all its rows. It takes a table,
        a list of maps, and any result that shows one table."""
    def show(self) -> None:
        """Shows a value as a cell's last line would. A rule shows its fact sheet, and a list or a
        map of rules a table that compares them."""
    def styled(self, **options: object) -> Figure:
        """The figure in a result, with a `width` such as "8cm", a `resolution` in pixels to an
        inch, or a `palette`: "colour", "black-and-white", or a list of colours for the letters."""
    @overload
    def tikz(self) -> str:
        """TikZ source for the figure in a result, to paste into a paper."""
    @overload
    def tikz(self, **options: object) -> str:
        """The same with the options of `styled`."""
    def to_json(self) -> str:
        """That data as JSON, on one line."""
    def witness(self) -> _builtins.list[Any] | None:
        """Two return words v, w with φⁿ(vw) ≠ φⁿ(wv) for every n, or `None` if the rule is
        periodic or they would pass the budget."""

class ReturnWords(_sequences.SequenceBase):
    def data(self) -> Any:
        """Any result in full as lists and maps, under the keys of `report show --json`."""
    def figures(self) -> _builtins.list[Figure]:
        """The figures in a result, such as a fact sheet, as a list."""
    def histogram(self) -> Figure:
        """A histogram of some numbers."""
    def latex(self) -> str:
        """LaTeX source for any value, to paste into a paper."""
    def list(self) -> _builtins.list[Any]:
        """The items of a value as a list: the letters of a word, the rows of a matrix or a table,
        the integers of a range, and so on. `for` goes through the same items."""
    def plot(self) -> Figure:
        """A plot of some numbers against 1, 2, 3, …."""
    @overload
    def save_figure(self, path: str | PathLike[str]) -> str:
        """Writes the figure in a result to a file that ends in .pdf, .svg, .png, .tikz or .tex."""
    @overload
    def save_figure(self, path: str | PathLike[str], **options: object) -> str:
        """The same with the options of `styled`."""
    def save_json(self, path: str | PathLike[str]) -> str:
        """Writes that data to a file, as JSON."""
    def save_table(self, path: str | PathLike[str]) -> str:
        """Writes a table to a file that ends in .csv or .tex, with all its rows. It takes a table,
        a list of maps, and any result that shows one table."""
    def show(self) -> None:
        """Shows a value as a cell's last line would. A rule shows its fact sheet, and a list or a
        map of rules a table that compares them."""
    def styled(self, **options: object) -> Figure:
        """The figure in a result, with a `width` such as "8cm", a `resolution` in pixels to an
        inch, or a `palette`: "colour", "black-and-white", or a list of colours for the letters."""
    def target(self) -> Word:
        """The word that the return words lead back to."""
    @overload
    def tikz(self) -> str:
        """TikZ source for the figure in a result, to paste into a paper."""
    @overload
    def tikz(self, **options: object) -> str:
        """The same with the options of `styled`."""
    def to_json(self) -> str:
        """That data as JSON, on one line."""
    def words(self) -> _builtins.list[Word]:
        """The return words as a list, by length and then lexicographically."""

class Rule(_words.RuleBase):
    def abelian_complexity(self, count: SupportsIndex) -> FactorCounts:
        """How many factors have 1, …, `count` letters, if those that are rearrangements of each
        other count as one."""
    def alphabet(self) -> _builtins.list[str]:
        """The names of the letters, in the order their rules were typed."""
    def anderson_putnam(self) -> AndersonPutnam:
        """The Anderson–Putnam complex, drawn: a vertex for each admitted word ab, and an edge from
        ab to bc for each admitted word abc."""
    @overload
    def apply(self, word: str | Sequence[str | int]) -> Word:
        """The image φ(w) of a word."""
    @overload
    def apply(self, word: str | Sequence[str | int], n: SupportsIndex) -> Word:
        """The word φⁿ(w)."""
    @overload
    def apply(self, point: Point) -> Point:
        """The same for a morphism that is given by its text, or for a rule."""
    def asymptotic(self) -> Asymptotic:
        """The asymptotic composants of a minimal aperiodic subshift: the orbits that share a right
        or a left tail with another. They are written out near their forks, and drawn."""
    def balanced_pairs(self) -> BalancedPairs:
        """The balanced pair algorithm from (ab, ba), for a and b the first two letters, with the
        table of pairs and their graph."""
    def balanced_pairs_from(self, upper: str | Sequence[str | int], lower: str | Sequence[str | int]) -> BalancedPairs:
        """The balanced pair algorithm from two words with the same letter counts."""
    def barge_diamond(self) -> BargeDiamond:
        """The Barge–Diamond complex, drawn: an edge for each letter, and a transition for each
        admitted word of two letters."""
    def bispecial_factors(self, longest: SupportsIndex) -> SpecialFactors:
        """The admitted words of at most this length that are special on both sides."""
    @overload
    def bragg_peaks(self) -> BraggPeaks:
        """The strongest Bragg peaks of the infinite tiling, at exact wave numbers, for the weights
        that `diffraction` uses by default."""
    @overload
    def bragg_peaks(self, weights: object) -> BraggPeaks:
        """The same with a weight for each letter: a list, a map, a text such as "a -> 1, b -> -1",
        or a coding."""
    def characteristic_polynomial(self) -> Polynomial:
        """The polynomial det(xI − M)."""
    def classify(self) -> Classification:
        """Sorts a list of rules, or a map from names to rules, into classes with homeomorphic
        tiling spaces. It shows a representative of each class, and what separates them."""
    def coded_complexity(self, coding: object, count: SupportsIndex) -> Complexity:
        """How many coded words have 1, 2, …, `count` letters."""
    def coded_image(self, coding: object) -> CodedImage:
        """The image of a minimal subshift under a coding, whose images may have any length:
        whether it is periodic, and its Ȟ¹. It can be compared and classified like a rule."""
    def coded_words(self, coding: object, length: SupportsIndex) -> _builtins.list[Word]:
        """The images under a coding of the admitted words of this length."""
    def coding(self, text: object) -> Coding:
        """A morphism from the rule's letters to words over any alphabet, written like a rule."""
    def cohomology(self) -> Cohomology:
        """The first Čech cohomology Ȟ¹ of the tiling space of a tame rule, by methods that must
        agree: three for a primitive rule, and otherwise two. The group is named whenever it is
        a sum of groups ℤ[1/n]."""
    def coincidence_depth(self) -> int | None:
        """The least n at which every pair of letters has a coincidence of prefixes, or `None` if
        some pair provably has none."""
    def coincidence_rank(self) -> int:
        """How many tilings lie over almost every point of the flow's maximal equicontinuous
        factor, for a Pisot number λ. It is 1 exactly if the flow is pure discrete."""
    def column_number(self) -> int:
        """The fewest different letters in a column of a power of the pure base, for a primitive
        rule of constant length. The spectrum is pure discrete exactly when it is 1."""
    def compare(self, other: Rule | str | Mapping[Any, Any] | CodedImage) -> Comparison:
        """Decides whether two rules have the same subshift, and whether their tiling spaces are
        homeomorphic. A yes comes with a witness, and a no with the simplest reason."""
    def complexity(self, count: SupportsIndex) -> Complexity:
        """p(1), …, p(count), where p(n) is the number of admitted words of n letters."""
    def complexity_at(self, n: SupportsIndex) -> int:
        """The one value p(n). For a primitive rule n may be of any size."""
    def complexity_function(self, bound: SupportsIndex) -> ComplexityFunction:
        """The complexity of a primitive rule as a piecewise linear function up to `bound`, with
        its formula where it is proved affine from some length on."""
    def compose(self, first: Rule | str | Mapping[Any, Any]) -> Rule:
        """The rule after another on the same letters, also `rule * first`."""
    def constant_length(self) -> int | None:
        """The common length of the images, or `None` if they differ."""
    def cubes(self, longest: SupportsIndex) -> FactorList:
        """The factors uuu of at most `longest` letters."""
    def data(self) -> Any:
        """Any result in full as lists and maps, under the keys of `report show --json`."""
    def determinant(self) -> int:
        """The determinant of M."""
    @overload
    def diffraction(self) -> Figure:
        """The diffraction of a patch of 400 tiles. The curve is numerical, and proves nothing.
        Dots mark the Bragg peaks of the infinite tiling. A rule of the catalogue has the
        weights of its usual coding, such as ±1 for Rudin–Shapiro."""
    @overload
    def diffraction(self, tiles: SupportsIndex) -> Figure:
        """The same for this many tiles."""
    @overload
    def diffraction(self, tiles: SupportsIndex, weights: object) -> Figure:
        """The same with a weight for each letter: a list, a map, a text such as "a -> 1, b -> -1",
        or a coding."""
    def dynamical_eigenvalues(self) -> DynamicalEigenvalues:
        """The group of the real α for which exp(2πiα) is an eigenvalue of the subshift of a
        primitive rule. For the eigenvalues of the matrix, see `eigenvalues`."""
    def eigenvalue_plot(self) -> Figure:
        """The eigenvalues of M against the unit circle."""
    def eigenvalues(self) -> Eigenvalues:
        """The eigenvalues of M, each placed exactly against the unit circle."""
    def figures(self) -> _builtins.list[Figure]:
        """The figures in a result, such as a fact sheet, as a list."""
    def fixed_letter(self) -> _builtins.list[Any]:
        """The fixed letter a and its order, the least k ≥ 1 such that φᵏ(a) begins with a. It is
        the first letter among those of least order."""
    @overload
    def fixed_point(self, letter: object) -> Point:
        """The fixed point that begins with this letter, or with this word if its first letters
        never grow. `point[i]` is its letter at any position."""
    @overload
    def fixed_point(self) -> Point:
        """The first of the fixed points that is infinite."""
    def fixed_points(self) -> _builtins.list[Point]:
        """The fixed points: one for each letter a such that φ(a) begins with a, and then the
        infinite ones that begin with a letter that never grows."""
    def flow_eigenvalues(self) -> Subgroup:
        """The group of the eigenvalues of the tiling flow: the wave numbers at which Bragg peaks
        can be."""
    def frequencies(self) -> ByLetter[int | Fraction | Algebraic]:
        """The frequencies of the letters, exactly: the right Perron eigenvector that sums to 1."""
    def frequency(self, word: str | Sequence[str | int]) -> int | Fraction | Algebraic:
        """The exact frequency of a word under a primitive rule. It is 0 if the word is not
        admitted."""
    def frequency_module(self) -> Subgroup:
        """The group that the frequencies of all words generate. It labels the gaps in the spectrum
        of a Schrödinger operator on the subshift."""
    def growth(self) -> Growth:
        """How |φⁿ(a)| grows for each letter a (bounded, polynomially or exponentially), with the
        strongly connected components of the letter graph. It is meant for rules that are not
        primitive."""
    def height(self) -> int:
        """The height of a primitive rule of constant length q: the greatest number prime to q that
        divides every distance between two occurrences of a letter."""
    def highest_power(self, longest: SupportsIndex) -> HighestPower:
        """A factor of at most `longest` letters whose exponent, its length over its period, is the
        greatest. That is a lower bound for the critical exponent."""
    def image_length(self, word: str | Sequence[str | int], n: SupportsIndex) -> int:
        """The length of φⁿ(w), found without writing it out."""
    def image_slice(self, word: str | Sequence[str | int], n: SupportsIndex, start: SupportsIndex, count: SupportsIndex) -> Word:
        """The `count` letters of φⁿ(w) from position `start` on, found without writing the rest."""
    def images(self) -> _builtins.list[Word]:
        """The image of each letter."""
    def induced_substitution(self, length: SupportsIndex) -> Rule:
        """The rule induced on the admitted words of this length. It sends w to the words of that
        length in φ(w) that start within the image of w's first letter."""
    def is_admitted(self, word: str | Sequence[str | int]) -> bool:
        """Whether the word occurs in some φᵏ(a)."""
    def is_aperiodic(self) -> bool:
        """Whether no sequence of the subshift is periodic. The subshift must not be empty."""
    def is_eigenvalue(self, alpha: object) -> bool:
        """Whether exp(2πiα) is an eigenvalue of the subshift."""
    def is_homeomorphic(self, other: Rule | str | Mapping[Any, Any] | CodedImage) -> bool | Undecided:
        """The same in one step."""
    def is_irreducible_pisot(self) -> bool:
        """Whether the rule is Pisot with an irreducible characteristic polynomial."""
    def is_minimal(self) -> bool:
        """Whether the subshift is not empty, and each of its sequences holds every legal word."""
    def is_pisot(self) -> bool:
        """Whether λ is above 1 with all its conjugates inside the unit circle, as an integer is."""
    def is_primitive(self) -> bool:
        """Whether some power of M has only positive entries."""
    def is_pure_discrete(self) -> bool | Undecided:
        """That verdict on the subshift of a rule, in one step."""
    def is_recognizable(self) -> bool:
        """Whether a primitive rule is recognizable, which it is exactly when it is aperiodic."""
    def is_tame(self) -> bool:
        """Whether only finitely many admitted words have no growing letter."""
    def is_unimodular(self) -> bool:
        """Whether the determinant of M is ±1."""
    def is_weakly_mixing(self) -> bool:
        """Whether the subshift of a primitive rule has no eigenvalue but 1."""
    def latex(self) -> str:
        """LaTeX source for any value, to paste into a paper."""
    def legal_words(self, length: SupportsIndex) -> _builtins.list[Word]:
        """The words of this length that occur in the subshift. For a primitive rule they are the
        admitted words."""
    def matrix(self) -> Matrix:
        """The substitution matrix M, whose entry (i, j) counts letter i in the image of letter j.
        Matrices take `m[i][j]`, `+`, `-`, `*`, `**` and `==`."""
    def minimal_forbidden_words(self, longest: SupportsIndex) -> FactorList:
        """The words of at most `longest` letters that are not factors, although all their proper
        factors are."""
    def minimal_sets(self) -> _builtins.list[MinimalSet]:
        """The minimal subshifts inside the subshift of a rule."""
    def overlaps(self) -> Overlaps:
        """The overlap algorithm for an irreducible Pisot rule: the pairs of tiles whose interiors
        meet that descend from laying ab over ba."""
    def palindromes(self, longest: SupportsIndex) -> FactorList:
        """The factors of at most `longest` letters that read the same backwards, from the empty
        word on."""
    def palindromic_complexity(self, count: SupportsIndex) -> FactorCounts:
        """How many palindromes have 1, …, `count` letters."""
    def periodic_points(self) -> _builtins.list[Point]:
        """The periodic points: one for each letter a such that some φᵏ(a) begins with a."""
    def perron(self) -> Perron:
        """The Perron eigenvalue λ of a primitive rule: the factor by which words grow."""
    def pisot_class(self) -> str:
        """The same for a primitive rule's λ."""
    def power(self, n: SupportsIndex) -> Rule:
        """φⁿ with its images written out, also `rule ** n`. The power 0 is the identity."""
    def powers(self, exponent: SupportsIndex, longest: SupportsIndex) -> FactorList:
        """The factors uᵏ of at most `longest` letters, for k = `exponent`."""
    def primitive_form(self) -> PrimitiveForm:
        """A primitive rule with the same tiling space as a minimal one, with the word that each of
        its letters stands for."""
    def primitivity_exponent(self) -> int:
        """The least k ≥ 1 for which Mᵏ is positive, for a primitive rule."""
    def properization(self) -> Properization:
        """The pre-left, left and full properizations of a primitive rule: rules on its return
        words with the same tiling space. Their images are never written out, so may be of any
        length."""
    def properization_sequence(self) -> ProperizationSequence:
        """The pre-left properization of a primitive rule, then that of the result, and so on until
        a term repeats, as one must."""
    def properness(self) -> Properness:
        """The least powers of the rule that are left-proper (all images begin with one letter) and
        right-proper (all end with one)."""
    @overload
    def rauzy_fractal(self) -> Figure:
        """The Rauzy fractal of a Pisot rule of degree 3, coloured by letter, or its intervals for
        degree 2."""
    @overload
    def rauzy_fractal(self, points: SupportsIndex) -> Figure:
        """The same from this many points."""
    def rauzy_graph(self, order: SupportsIndex) -> RauzyGraph:
        """The graph whose vertices are the admitted words of `order` letters, and whose edges are
        those of one more, drawn."""
    def recognizability(self) -> Recognizability:
        """That verdict with its evidence: two return words that never commute, or the period."""
    @overload
    def report(self, path: str | PathLike[str]) -> str:
        """Writes the document that `report build` would, for a rule, a list of rules, or a map
        from names to rules. The file ends in .pdf, .tex, .html, .json or .csv. An item of the
        list may also be a map with `rule`, `name` and Markdown `notes`."""
    @overload
    def report(self, path: str | PathLike[str], **options: object) -> str:
        """The same with options: `title`, `author`, a Markdown `intro`, a `layout` ("full",
        "compact" or "table"), the `columns` of the overview, a BibTeX file as `bibliography`,
        and those of `sheet`."""
    def return_words(self) -> ReturnWords:
        """The return words to the fixed letter a of a primitive rule: the words that lead from one
        a to the next."""
    def return_words_to(self, word: str | Sequence[str | int]) -> ReturnWords:
        """The words that lead from one occurrence of an admitted word to the next."""
    def reverse(self) -> Rule:
        """The rule with every image read backwards."""
    def right_conjugate(self) -> Rule:
        """The rule b ↦ wa, for a left-proper rule b ↦ aw."""
    def rule(self) -> Rule:
        """The rule with this notation, catalogue name or saved name. A family takes its parameters
        in the name, as in "metallic mean 3". A map from letters to their images is a rule too."""
    @overload
    def save_figure(self, path: str | PathLike[str]) -> str:
        """Writes the figure in a result to a file that ends in .pdf, .svg, .png, .tikz or .tex."""
    @overload
    def save_figure(self, path: str | PathLike[str], **options: object) -> str:
        """The same with the options of `styled`."""
    def save_json(self, path: str | PathLike[str]) -> str:
        """Writes that data to a file, as JSON."""
    def save_table(self, path: str | PathLike[str]) -> str:
        """Writes a table to a file that ends in .csv or .tex, with all its rows. It takes a table,
        a list of maps, and any result that shows one table."""
    @overload
    def sheet(self) -> Sheet:
        """The fact sheet of a rule, as a value for `latex`, `figures` or `data`."""
    @overload
    def sheet(self, sections: Iterable[str | PathLike[str]]) -> Sheet:
        """A fact sheet of the named sections only. `"all"` and `"default"` may be among them."""
    @overload
    def sheet(self, **options: object) -> Sheet:
        """A fact sheet with the options that `report show` and manifests take, such as `sections`,
        `terms`, `complexity_at`, `word_lengths`, `words`, `coding`, `weights`, `eigenvalues`,
        `width`, `resolution` and `palette`."""
    def show(self) -> None:
        """Shows a value as a cell's last line would. A rule shows its fact sheet, and a list or a
        map of rules a table that compares them."""
    def size(self) -> int:
        """The number of letters."""
    def special_factors(self, length: SupportsIndex) -> SpecialFactors:
        """The admitted words of this length that two or more letters extend, on the left or the
        right."""
    def spectrum(self) -> Spectrum:
        """Whether the subshift of a primitive rule has pure discrete spectrum, and why."""
    def squares(self, longest: SupportsIndex) -> FactorList:
        """The factors uu of at most `longest` letters. An empty list says nothing of longer ones."""
    def strong_coincidence(self) -> StrongCoincidence:
        """Tests each pair of letters a, b for a coincidence: φⁿ(a) and φⁿ(b) have the same letter
        after prefixes with the same letter counts. Suffixes are tested too. Each answer is a
        depth with a witness, a proof that there is none, or undecided at a stated bound."""
    def styled(self, **options: object) -> Figure:
        """The figure in a result, with a `width` such as "8cm", a `resolution` in pixels to an
        inch, or a `palette`: "colour", "black-and-white", or a list of colours for the letters."""
    def subshift(self) -> Subshift:
        """The subshift of any rule: whether it is empty, tame or minimal, and its minimal sets."""
    def supertiles(self, levels: SupportsIndex) -> Figure:
        """A tiling with this many levels of supertiles above it."""
    @overload
    def survey(self) -> Table:
        """A table with one flat row of invariants for each rule, computed on all cores. A cell is
        `None` where its invariant does not apply, and "undecided" where that is not settled.
        The rules may also be a map from their names."""
    @overload
    def survey(self, columns: Iterable[str | PathLike[str]]) -> Table:
        """The same with these columns after `rule`. `survey_columns()` lists them, and "default",
        "all" and "complexity_N" for any length N may be among them."""
    @overload
    def tikz(self) -> str:
        """TikZ source for the figure in a result, to paste into a paper."""
    @overload
    def tikz(self, **options: object) -> str:
        """The same with the options of `styled`."""
    def tile_lengths(self) -> ByLetter[int | Fraction | Algebraic]:
        """The natural lengths of the tiles, exactly: the left Perron eigenvector with least entry
        1."""
    def tiling(self) -> Figure:
        """A strip of the tiling, with the tiles at their natural lengths."""
    def tiling_flow(self) -> TilingFlow:
        """The spectrum of the flow that translates tilings with tiles of natural lengths. It can
        differ from that of the subshift."""
    def to_grout(self) -> str:
        """The rule as Grout's export string, whose letters are always a, b, …."""
    def to_json(self) -> str:
        """That data as JSON, on one line."""
    def to_latex(self) -> str:
        """The rule as LaTeX mathematics, without dollar signs."""
    def trace(self) -> Trace:
        """The image and the kernel of the trace Ȟ¹ → ℝ, which integrates against the invariant
        measure. For the trace of the matrix, see `characteristic_polynomial`."""
    def word(self, text: str | Sequence[str | int]) -> Word:
        """A word over the rule's letters. Words take `w[i]`, `==`, `+` to join and `**` to repeat."""
    def word_frequencies(self, length: SupportsIndex) -> WordFrequencies:
        """The exact frequencies of all admitted words of this length, under a primitive rule."""
    def words(self, length: SupportsIndex) -> _builtins.list[Word]:
        """The admitted words of this length, in lexicographic order. A word is admitted if it
        occurs in some φᵏ(a). The rule need not be primitive."""

class Rules(_sequences.SequenceBase):
    def classify(self) -> Classification:
        """Sorts a list of rules, or a map from names to rules, into classes with homeomorphic
        tiling spaces. It shows a representative of each class, and what separates them."""
    @overload
    def count_by(self) -> Table:
        """How often each item occurs, as a table with the columns `key` and `count`."""
    @overload
    def count_by(self, key: object) -> Table:
        """How many items have each key, as a table. The key is the title of a column or a list of
        titles, if the items are the rows of a table; or a function, as in `rules.count_by(|r|
        r.determinant())`; or a list with the key of each item."""
    def data(self) -> Any:
        """Any result in full as lists and maps, under the keys of `report show --json`."""
    def difference(self, others: Iterable[object]) -> _builtins.list[Any]:
        """The set of items that are in the first list and not in the second."""
    def figures(self) -> _builtins.list[Figure]:
        """The figures in a result, such as a fact sheet, as a list."""
    def group_by(self, key: object) -> Table:
        """The same table with one more column, `items`, which lists the items that have each key."""
    def histogram(self) -> Figure:
        """A histogram of some numbers."""
    def intersection(self, others: Iterable[object]) -> _builtins.list[Any]:
        """The set of items that are in both lists."""
    def is_subset(self, others: Iterable[object]) -> bool:
        """Whether every item of the first list is in the second."""
    def latex(self) -> str:
        """LaTeX source for any value, to paste into a paper."""
    @overload
    def len(self) -> int:
        """The number of rules, found by going through them."""
    @overload
    def len(self) -> int:
        """The number of items of any other result that has a list of them."""
    def list(self) -> _builtins.list[Any]:
        """The items of a value as a list: the letters of a word, the rows of a matrix or a table,
        the integers of a range, and so on. `for` goes through the same items."""
    def matrix(self) -> Matrix:
        """The integer matrix with these rows."""
    def morphism(self, images: Iterable[Iterable[object]]) -> Coding:
        """The morphism that sends each of the letters to the list of letters at the same position."""
    def plot(self) -> Figure:
        """A plot of some numbers against 1, 2, 3, …."""
    def polynomial(self) -> Polynomial:
        """The polynomial with these coefficients, constant term first. Polynomials take `+`, `-`,
        `*`, `**` and `==`."""
    @overload
    def report(self, path: str | PathLike[str]) -> str:
        """Writes the document that `report build` would, for a rule, a list of rules, or a map
        from names to rules. The file ends in .pdf, .tex, .html, .json or .csv. An item of the
        list may also be a map with `rule`, `name` and Markdown `notes`."""
    @overload
    def report(self, path: str | PathLike[str], **options: object) -> str:
        """The same with options: `title`, `author`, a Markdown `intro`, a `layout` ("full",
        "compact" or "table"), the `columns` of the overview, a BibTeX file as `bibliography`,
        and those of `sheet`."""
    @overload
    def rule(self, images: Iterable[Iterable[object]]) -> Rule:
        """The rule that sends each of the letters to the list of letters at the same position."""
    @overload
    def rule(self) -> Rule:
        """The rule with these images, for the letters a, b, … or the numbers that they hold."""
    @overload
    def save_figure(self, path: str | PathLike[str]) -> str:
        """Writes the figure in a result to a file that ends in .pdf, .svg, .png, .tikz or .tex."""
    @overload
    def save_figure(self, path: str | PathLike[str], **options: object) -> str:
        """The same with the options of `styled`."""
    def save_json(self, path: str | PathLike[str]) -> str:
        """Writes that data to a file, as JSON."""
    def save_table(self, path: str | PathLike[str]) -> str:
        """Writes a table to a file that ends in .csv or .tex, with all its rows. It takes a table,
        a list of maps, and any result that shows one table."""
    def select(self, columns: Iterable[str | PathLike[str]]) -> Table:
        """The table with these columns only, in this order."""
    def set(self) -> _builtins.list[Any]:
        """The different items of a list, in ascending order if they have one. Two lists hold the
        same words, numbers or rules exactly if their sets are equal."""
    def show(self) -> None:
        """Shows a value as a cell's last line would. A rule shows its fact sheet, and a list or a
        map of rules a table that compares them."""
    def sorted(self) -> _builtins.list[Any]:
        """The items in ascending order. Words go by the names of their letters, in whatever order
        their rules were typed."""
    def styled(self, **options: object) -> Figure:
        """The figure in a result, with a `width` such as "8cm", a `resolution` in pixels to an
        inch, or a `palette`: "colour", "black-and-white", or a list of colours for the letters."""
    def sum(self) -> Any:
        """The sum of a list of numbers, which is exact unless one is a decimal."""
    @overload
    def survey(self) -> Table:
        """A table with one flat row of invariants for each rule, computed on all cores. A cell is
        `None` where its invariant does not apply, and "undecided" where that is not settled.
        The rules may also be a map from their names."""
    @overload
    def survey(self, columns: Iterable[str | PathLike[str]]) -> Table:
        """The same with these columns after `rule`. `survey_columns()` lists them, and "default",
        "all" and "complexity_N" for any length N may be among them."""
    @overload
    def table(self, rows: Iterable[Iterable[object]]) -> Table:
        """A table with these column titles, from a list of rows. `table[i]` is a row as a map, and
        `table["title"]` is a column as a list."""
    @overload
    def table(self) -> Table:
        """The table whose rows are these maps."""
    @overload
    def tikz(self) -> str:
        """TikZ source for the figure in a result, to paste into a paper."""
    @overload
    def tikz(self, **options: object) -> str:
        """The same with the options of `styled`."""
    def to_json(self) -> str:
        """That data as JSON, on one line."""
    def union(self, others: Iterable[object]) -> _builtins.list[Any]:
        """The set of items that are in either list."""

class Search(_results.Result):
    def audited(self) -> int:
        """How many of the rules that passed were rechecked by independent methods."""
    def checked(self) -> int:
        """The number of rules that a search checked."""
    def counterexamples(self) -> _builtins.list[Record]:
        """The rules that failed, each confirmed by a second method, as maps with `rule`, `reason`
        and `is_planted`."""
    def data(self) -> Any:
        """Any result in full as lists and maps, under the keys of `report show --json`."""
    def figures(self) -> _builtins.list[Figure]:
        """The figures in a result, such as a fact sheet, as a list."""
    def latex(self) -> str:
        """LaTeX source for any value, to paste into a paper."""
    @overload
    def save_figure(self, path: str | PathLike[str]) -> str:
        """Writes the figure in a result to a file that ends in .pdf, .svg, .png, .tikz or .tex."""
    @overload
    def save_figure(self, path: str | PathLike[str], **options: object) -> str:
        """The same with the options of `styled`."""
    def save_json(self, path: str | PathLike[str]) -> str:
        """Writes that data to a file, as JSON."""
    def save_table(self, path: str | PathLike[str]) -> str:
        """Writes a table to a file that ends in .csv or .tex, with all its rows. It takes a table,
        a list of maps, and any result that shows one table."""
    def show(self) -> None:
        """Shows a value as a cell's last line would. A rule shows its fact sheet, and a list or a
        map of rules a table that compares them."""
    def styled(self, **options: object) -> Figure:
        """The figure in a result, with a `width` such as "8cm", a `resolution` in pixels to an
        inch, or a `palette`: "colour", "black-and-white", or a list of colours for the letters."""
    @overload
    def tikz(self) -> str:
        """TikZ source for the figure in a result, to paste into a paper."""
    @overload
    def tikz(self, **options: object) -> str:
        """The same with the options of `styled`."""
    def to_json(self) -> str:
        """That data as JSON, on one line."""
    def undecided(self) -> _builtins.list[Record]:
        """The rules that neither passed nor failed, as maps with `rule` and `reason`."""

class Sheet(_results.Result):
    def data(self) -> Any:
        """Any result in full as lists and maps, under the keys of `report show --json`."""
    def figures(self) -> _builtins.list[Figure]:
        """The figures in a result, such as a fact sheet, as a list."""
    def latex(self) -> str:
        """LaTeX source for any value, to paste into a paper."""
    @overload
    def save_figure(self, path: str | PathLike[str]) -> str:
        """Writes the figure in a result to a file that ends in .pdf, .svg, .png, .tikz or .tex."""
    @overload
    def save_figure(self, path: str | PathLike[str], **options: object) -> str:
        """The same with the options of `styled`."""
    def save_json(self, path: str | PathLike[str]) -> str:
        """Writes that data to a file, as JSON."""
    def save_table(self, path: str | PathLike[str]) -> str:
        """Writes a table to a file that ends in .csv or .tex, with all its rows. It takes a table,
        a list of maps, and any result that shows one table."""
    def show(self) -> None:
        """Shows a value as a cell's last line would. A rule shows its fact sheet, and a list or a
        map of rules a table that compares them."""
    def styled(self, **options: object) -> Figure:
        """The figure in a result, with a `width` such as "8cm", a `resolution` in pixels to an
        inch, or a `palette`: "colour", "black-and-white", or a list of colours for the letters."""
    @overload
    def tikz(self) -> str:
        """TikZ source for the figure in a result, to paste into a paper."""
    @overload
    def tikz(self, **options: object) -> str:
        """The same with the options of `styled`."""
    def to_json(self) -> str:
        """That data as JSON, on one line."""

class SpecialFactors(_sequences.SequenceBase):
    def data(self) -> Any:
        """Any result in full as lists and maps, under the keys of `report show --json`."""
    def factors(self) -> _builtins.list[Record]:
        """The special factors, as maps with `word`, `left`, `right`, `extensions`, `is_bispecial`
        and `multiplicity`."""
    def figures(self) -> _builtins.list[Figure]:
        """The figures in a result, such as a fact sheet, as a list."""
    def histogram(self) -> Figure:
        """A histogram of some numbers."""
    def latex(self) -> str:
        """LaTeX source for any value, to paste into a paper."""
    def list(self) -> _builtins.list[Any]:
        """The items of a value as a list: the letters of a word, the rows of a matrix or a table,
        the integers of a range, and so on. `for` goes through the same items."""
    def plot(self) -> Figure:
        """A plot of some numbers against 1, 2, 3, …."""
    @overload
    def save_figure(self, path: str | PathLike[str]) -> str:
        """Writes the figure in a result to a file that ends in .pdf, .svg, .png, .tikz or .tex."""
    @overload
    def save_figure(self, path: str | PathLike[str], **options: object) -> str:
        """The same with the options of `styled`."""
    def save_json(self, path: str | PathLike[str]) -> str:
        """Writes that data to a file, as JSON."""
    def save_table(self, path: str | PathLike[str]) -> str:
        """Writes a table to a file that ends in .csv or .tex, with all its rows. It takes a table,
        a list of maps, and any result that shows one table."""
    def show(self) -> None:
        """Shows a value as a cell's last line would. A rule shows its fact sheet, and a list or a
        map of rules a table that compares them."""
    def styled(self, **options: object) -> Figure:
        """The figure in a result, with a `width` such as "8cm", a `resolution` in pixels to an
        inch, or a `palette`: "colour", "black-and-white", or a list of colours for the letters."""
    @overload
    def tikz(self) -> str:
        """TikZ source for the figure in a result, to paste into a paper."""
    @overload
    def tikz(self, **options: object) -> str:
        """The same with the options of `styled`."""
    def to_json(self) -> str:
        """That data as JSON, on one line."""

class Spectrum(_results.Result):
    def data(self) -> Any:
        """Any result in full as lists and maps, under the keys of `report show --json`."""
    def figures(self) -> _builtins.list[Figure]:
        """The figures in a result, such as a fact sheet, as a list."""
    def is_pure_discrete(self) -> bool | Undecided:
        """The verdict alone, or `UNDECIDED` where no criterion applies."""
    def latex(self) -> str:
        """LaTeX source for any value, to paste into a paper."""
    @overload
    def save_figure(self, path: str | PathLike[str]) -> str:
        """Writes the figure in a result to a file that ends in .pdf, .svg, .png, .tikz or .tex."""
    @overload
    def save_figure(self, path: str | PathLike[str], **options: object) -> str:
        """The same with the options of `styled`."""
    def save_json(self, path: str | PathLike[str]) -> str:
        """Writes that data to a file, as JSON."""
    def save_table(self, path: str | PathLike[str]) -> str:
        """Writes a table to a file that ends in .csv or .tex, with all its rows. It takes a table,
        a list of maps, and any result that shows one table."""
    def show(self) -> None:
        """Shows a value as a cell's last line would. A rule shows its fact sheet, and a list or a
        map of rules a table that compares them."""
    def styled(self, **options: object) -> Figure:
        """The figure in a result, with a `width` such as "8cm", a `resolution` in pixels to an
        inch, or a `palette`: "colour", "black-and-white", or a list of colours for the letters."""
    @overload
    def tikz(self) -> str:
        """TikZ source for the figure in a result, to paste into a paper."""
    @overload
    def tikz(self, **options: object) -> str:
        """The same with the options of `styled`."""
    def to_json(self) -> str:
        """That data as JSON, on one line."""

class StrongCoincidence(_results.Result):
    def data(self) -> Any:
        """Any result in full as lists and maps, under the keys of `report show --json`."""
    def figures(self) -> _builtins.list[Figure]:
        """The figures in a result, such as a fact sheet, as a list."""
    def latex(self) -> str:
        """LaTeX source for any value, to paste into a paper."""
    def prefixes(self) -> Record:
        """The outcome for prefixes, as a map with `holds` (`None` if undecided), `depth` and
        `pairs`. Each pair is two positions in the alphabet, and a map with the keys of the
        JSON. There `letter` is a position too, and `letter_name` is its name."""
    @overload
    def save_figure(self, path: str | PathLike[str]) -> str:
        """Writes the figure in a result to a file that ends in .pdf, .svg, .png, .tikz or .tex."""
    @overload
    def save_figure(self, path: str | PathLike[str], **options: object) -> str:
        """The same with the options of `styled`."""
    def save_json(self, path: str | PathLike[str]) -> str:
        """Writes that data to a file, as JSON."""
    def save_table(self, path: str | PathLike[str]) -> str:
        """Writes a table to a file that ends in .csv or .tex, with all its rows. It takes a table,
        a list of maps, and any result that shows one table."""
    def show(self) -> None:
        """Shows a value as a cell's last line would. A rule shows its fact sheet, and a list or a
        map of rules a table that compares them."""
    def styled(self, **options: object) -> Figure:
        """The figure in a result, with a `width` such as "8cm", a `resolution` in pixels to an
        inch, or a `palette`: "colour", "black-and-white", or a list of colours for the letters."""
    def suffixes(self) -> Record:
        """The same for suffixes."""
    @overload
    def tikz(self) -> str:
        """TikZ source for the figure in a result, to paste into a paper."""
    @overload
    def tikz(self, **options: object) -> str:
        """The same with the options of `styled`."""
    def to_json(self) -> str:
        """That data as JSON, on one line."""

class Subgroup(_algebra.GroupBase):
    def contains(self, number: object) -> bool:
        """Whether a number, exact or in a text, belongs to a group of real numbers."""
    def data(self) -> Any:
        """Any result in full as lists and maps, under the keys of `report show --json`."""
    def figures(self) -> _builtins.list[Figure]:
        """The figures in a result, such as a fact sheet, as a list."""
    def generators(self) -> _builtins.list[int | Fraction | Algebraic]:
        """Numbers that generate the group, together with their quotients by the powers of whatever
        its name inverts."""
    def latex(self) -> str:
        """LaTeX source for any value, to paste into a paper."""
    def rank(self) -> int:
        """The dimension over ℚ of the span of a group of real numbers."""
    @overload
    def save_figure(self, path: str | PathLike[str]) -> str:
        """Writes the figure in a result to a file that ends in .pdf, .svg, .png, .tikz or .tex."""
    @overload
    def save_figure(self, path: str | PathLike[str], **options: object) -> str:
        """The same with the options of `styled`."""
    def save_json(self, path: str | PathLike[str]) -> str:
        """Writes that data to a file, as JSON."""
    def save_table(self, path: str | PathLike[str]) -> str:
        """Writes a table to a file that ends in .csv or .tex, with all its rows. It takes a table,
        a list of maps, and any result that shows one table."""
    def show(self) -> None:
        """Shows a value as a cell's last line would. A rule shows its fact sheet, and a list or a
        map of rules a table that compares them."""
    def styled(self, **options: object) -> Figure:
        """The figure in a result, with a `width` such as "8cm", a `resolution` in pixels to an
        inch, or a `palette`: "colour", "black-and-white", or a list of colours for the letters."""
    @overload
    def tikz(self) -> str:
        """TikZ source for the figure in a result, to paste into a paper."""
    @overload
    def tikz(self, **options: object) -> str:
        """The same with the options of `styled`."""
    def to_json(self) -> str:
        """That data as JSON, on one line."""

class Subshift(_results.Result):
    def data(self) -> Any:
        """Any result in full as lists and maps, under the keys of `report show --json`."""
    def figures(self) -> _builtins.list[Figure]:
        """The figures in a result, such as a fact sheet, as a list."""
    def is_empty(self) -> bool:
        """Whether the subshift has no sequence, because no letter grows."""
    def is_minimal(self) -> bool:
        """The same for a subshift."""
    def is_tame(self) -> bool:
        """The same for a subshift."""
    def latex(self) -> str:
        """LaTeX source for any value, to paste into a paper."""
    def minimal_sets(self) -> _builtins.list[MinimalSet]:
        """The same for a subshift."""
    @overload
    def save_figure(self, path: str | PathLike[str]) -> str:
        """Writes the figure in a result to a file that ends in .pdf, .svg, .png, .tikz or .tex."""
    @overload
    def save_figure(self, path: str | PathLike[str], **options: object) -> str:
        """The same with the options of `styled`."""
    def save_json(self, path: str | PathLike[str]) -> str:
        """Writes that data to a file, as JSON."""
    def save_table(self, path: str | PathLike[str]) -> str:
        """Writes a table to a file that ends in .csv or .tex, with all its rows. It takes a table,
        a list of maps, and any result that shows one table."""
    def show(self) -> None:
        """Shows a value as a cell's last line would. A rule shows its fact sheet, and a list or a
        map of rules a table that compares them."""
    def styled(self, **options: object) -> Figure:
        """The figure in a result, with a `width` such as "8cm", a `resolution` in pixels to an
        inch, or a `palette`: "colour", "black-and-white", or a list of colours for the letters."""
    @overload
    def tikz(self) -> str:
        """TikZ source for the figure in a result, to paste into a paper."""
    @overload
    def tikz(self, **options: object) -> str:
        """The same with the options of `styled`."""
    def to_json(self) -> str:
        """That data as JSON, on one line."""

class Table(_sequences.SequenceBase):
    def columns(self) -> _builtins.list[str]:
        """The titles of a table's columns."""
    @overload
    def count_by(self) -> Table:
        """How often each item occurs, as a table with the columns `key` and `count`."""
    @overload
    def count_by(self, key: object) -> Table:
        """How many items have each key, as a table. The key is the title of a column or a list of
        titles, if the items are the rows of a table; or a function, as in `rules.count_by(|r|
        r.determinant())`; or a list with the key of each item."""
    def data(self) -> Any:
        """Any result in full as lists and maps, under the keys of `report show --json`."""
    def difference(self, others: Iterable[object]) -> _builtins.list[Any]:
        """The set of items that are in the first list and not in the second."""
    def figures(self) -> _builtins.list[Figure]:
        """The figures in a result, such as a fact sheet, as a list."""
    def group_by(self, key: object) -> Table:
        """The same table with one more column, `items`, which lists the items that have each key."""
    @overload
    def histogram(self) -> Figure:
        """A histogram of some numbers."""
    @overload
    def histogram(self, column: str | PathLike[str]) -> Figure:
        """A histogram of a column of a table, without the rows that lack a number there."""
    def intersection(self, others: Iterable[object]) -> _builtins.list[Any]:
        """The set of items that are in both lists."""
    def is_subset(self, others: Iterable[object]) -> bool:
        """Whether every item of the first list is in the second."""
    def latex(self) -> str:
        """LaTeX source for any value, to paste into a paper."""
    @overload
    def len(self) -> int:
        """The number of rows of a table."""
    @overload
    def len(self) -> int:
        """The number of items of any other result that has a list of them."""
    def list(self) -> _builtins.list[Any]:
        """The items of a value as a list: the letters of a word, the rows of a matrix or a table,
        the integers of a range, and so on. `for` goes through the same items."""
    def matrix(self) -> Matrix:
        """The integer matrix with these rows."""
    def morphism(self, images: Iterable[Iterable[object]]) -> Coding:
        """The morphism that sends each of the letters to the list of letters at the same position."""
    @overload
    def plot(self) -> Figure:
        """A plot of some numbers against 1, 2, 3, …."""
    @overload
    def plot(self, x: str | PathLike[str], y: str | PathLike[str]) -> Figure:
        """A plot of one column of a table against another, without the rows that lack either
        number."""
    def polynomial(self) -> Polynomial:
        """The polynomial with these coefficients, constant term first. Polynomials take `+`, `-`,
        `*`, `**` and `==`."""
    @overload
    def rule(self, images: Iterable[Iterable[object]]) -> Rule:
        """The rule that sends each of the letters to the list of letters at the same position."""
    @overload
    def rule(self) -> Rule:
        """The rule with these images, for the letters a, b, … or the numbers that they hold."""
    @overload
    def save_figure(self, path: str | PathLike[str]) -> str:
        """Writes the figure in a result to a file that ends in .pdf, .svg, .png, .tikz or .tex."""
    @overload
    def save_figure(self, path: str | PathLike[str], **options: object) -> str:
        """The same with the options of `styled`."""
    def save_json(self, path: str | PathLike[str]) -> str:
        """Writes that data to a file, as JSON."""
    def save_table(self, path: str | PathLike[str]) -> str:
        """Writes a table to a file that ends in .csv or .tex, with all its rows. It takes a table,
        a list of maps, and any result that shows one table."""
    def select(self, columns: Iterable[str | PathLike[str]]) -> Table:
        """The table with these columns only, in this order."""
    def set(self) -> _builtins.list[Any]:
        """The different items of a list, in ascending order if they have one. Two lists hold the
        same words, numbers or rules exactly if their sets are equal."""
    def show(self) -> None:
        """Shows a value as a cell's last line would. A rule shows its fact sheet, and a list or a
        map of rules a table that compares them."""
    def sorted(self) -> _builtins.list[Any]:
        """The items in ascending order. Words go by the names of their letters, in whatever order
        their rules were typed."""
    def styled(self, **options: object) -> Figure:
        """The figure in a result, with a `width` such as "8cm", a `resolution` in pixels to an
        inch, or a `palette`: "colour", "black-and-white", or a list of colours for the letters."""
    def sum(self) -> Any:
        """The sum of a list of numbers, which is exact unless one is a decimal."""
    @overload
    def table(self, rows: Iterable[Iterable[object]]) -> Table:
        """A table with these column titles, from a list of rows. `table[i]` is a row as a map, and
        `table["title"]` is a column as a list."""
    @overload
    def table(self) -> Table:
        """The table whose rows are these maps."""
    @overload
    def tikz(self) -> str:
        """TikZ source for the figure in a result, to paste into a paper."""
    @overload
    def tikz(self, **options: object) -> str:
        """The same with the options of `styled`."""
    def to_json(self) -> str:
        """That data as JSON, on one line."""
    def union(self, others: Iterable[object]) -> _builtins.list[Any]:
        """The set of items that are in either list."""

class TilingFlow(_results.Result):
    def coincidence_rank(self) -> int | None:
        """The same for a flow, or `None` if λ is not a Pisot number or the budget was passed."""
    def data(self) -> Any:
        """Any result in full as lists and maps, under the keys of `report show --json`."""
    def figures(self) -> _builtins.list[Figure]:
        """The figures in a result, such as a fact sheet, as a list."""
    def is_pure_discrete(self) -> bool | Undecided:
        """Whether the flow has pure discrete spectrum, or `UNDECIDED` if its overlaps passed the
        budget."""
    def is_weakly_mixing(self) -> bool:
        """Whether the flow has no eigenvalue but 0, which is so exactly if λ is not a Pisot
        number."""
    def latex(self) -> str:
        """LaTeX source for any value, to paste into a paper."""
    @overload
    def save_figure(self, path: str | PathLike[str]) -> str:
        """Writes the figure in a result to a file that ends in .pdf, .svg, .png, .tikz or .tex."""
    @overload
    def save_figure(self, path: str | PathLike[str], **options: object) -> str:
        """The same with the options of `styled`."""
    def save_json(self, path: str | PathLike[str]) -> str:
        """Writes that data to a file, as JSON."""
    def save_table(self, path: str | PathLike[str]) -> str:
        """Writes a table to a file that ends in .csv or .tex, with all its rows. It takes a table,
        a list of maps, and any result that shows one table."""
    def show(self) -> None:
        """Shows a value as a cell's last line would. A rule shows its fact sheet, and a list or a
        map of rules a table that compares them."""
    def styled(self, **options: object) -> Figure:
        """The figure in a result, with a `width` such as "8cm", a `resolution` in pixels to an
        inch, or a `palette`: "colour", "black-and-white", or a list of colours for the letters."""
    @overload
    def tikz(self) -> str:
        """TikZ source for the figure in a result, to paste into a paper."""
    @overload
    def tikz(self, **options: object) -> str:
        """The same with the options of `styled`."""
    def to_json(self) -> str:
        """That data as JSON, on one line."""

class Trace(_results.Result):
    def data(self) -> Any:
        """Any result in full as lists and maps, under the keys of `report show --json`."""
    def discriminant(self) -> int:
        """The discriminant of the frequency module's ring of multipliers, without the primes that
        divide the norm of λ."""
    def figures(self) -> _builtins.list[Figure]:
        """The figures in a result, such as a fact sheet, as a list."""
    def frequency_module(self) -> Subgroup:
        """The image of the trace, which is that same group."""
    def infinitesimals(self) -> Group:
        """The kernel of the trace."""
    def latex(self) -> str:
        """LaTeX source for any value, to paste into a paper."""
    @overload
    def save_figure(self, path: str | PathLike[str]) -> str:
        """Writes the figure in a result to a file that ends in .pdf, .svg, .png, .tikz or .tex."""
    @overload
    def save_figure(self, path: str | PathLike[str], **options: object) -> str:
        """The same with the options of `styled`."""
    def save_json(self, path: str | PathLike[str]) -> str:
        """Writes that data to a file, as JSON."""
    def save_table(self, path: str | PathLike[str]) -> str:
        """Writes a table to a file that ends in .csv or .tex, with all its rows. It takes a table,
        a list of maps, and any result that shows one table."""
    def show(self) -> None:
        """Shows a value as a cell's last line would. A rule shows its fact sheet, and a list or a
        map of rules a table that compares them."""
    def styled(self, **options: object) -> Figure:
        """The figure in a result, with a `width` such as "8cm", a `resolution` in pixels to an
        inch, or a `palette`: "colour", "black-and-white", or a list of colours for the letters."""
    @overload
    def tikz(self) -> str:
        """TikZ source for the figure in a result, to paste into a paper."""
    @overload
    def tikz(self, **options: object) -> str:
        """The same with the options of `styled`."""
    def to_json(self) -> str:
        """That data as JSON, on one line."""

class Witness(_results.Result):
    def data(self) -> Any:
        """Any result in full as lists and maps, under the keys of `report show --json`."""
    def figures(self) -> _builtins.list[Figure]:
        """The figures in a result, such as a fact sheet, as a list."""
    def latex(self) -> str:
        """LaTeX source for any value, to paste into a paper."""
    def renaming(self) -> _builtins.list[_builtins.list[Any]] | None:
        """For equal subshifts, each letter of the first with its name in the second. Otherwise
        `None`."""
    def reverses_direction(self) -> bool:
        """Whether the homeomorphism turns the tilings round."""
    @overload
    def save_figure(self, path: str | PathLike[str]) -> str:
        """Writes the figure in a result to a file that ends in .pdf, .svg, .png, .tikz or .tex."""
    @overload
    def save_figure(self, path: str | PathLike[str], **options: object) -> str:
        """The same with the options of `styled`."""
    def save_json(self, path: str | PathLike[str]) -> str:
        """Writes that data to a file, as JSON."""
    def save_table(self, path: str | PathLike[str]) -> str:
        """Writes a table to a file that ends in .csv or .tex, with all its rows. It takes a table,
        a list of maps, and any result that shows one table."""
    def show(self) -> None:
        """Shows a value as a cell's last line would. A rule shows its fact sheet, and a list or a
        map of rules a table that compares them."""
    def styled(self, **options: object) -> Figure:
        """The figure in a result, with a `width` such as "8cm", a `resolution` in pixels to an
        inch, or a `palette`: "colour", "black-and-white", or a list of colours for the letters."""
    @overload
    def tikz(self) -> str:
        """TikZ source for the figure in a result, to paste into a paper."""
    @overload
    def tikz(self, **options: object) -> str:
        """The same with the options of `styled`."""
    def to_json(self) -> str:
        """That data as JSON, on one line."""

class Word(_words.WordBase):
    def abelian_complexity(self, count: SupportsIndex) -> FactorCounts:
        """How many factors have 1, …, `count` letters, if those that are rearrangements of each
        other count as one."""
    def complexity(self, count: SupportsIndex) -> Complexity:
        """The same for a word."""
    def count(self, factor: str | Sequence[str | int]) -> int:
        """How often `factor` occurs in a word. Occurrences that overlap all count."""
    @overload
    def cubes(self, longest: SupportsIndex) -> FactorList:
        """The factors uuu of at most `longest` letters."""
    @overload
    def cubes(self) -> FactorList:
        """All the cubes in a word."""
    def data(self) -> Any:
        """Any result in full as lists and maps, under the keys of `report show --json`."""
    def figures(self) -> _builtins.list[Figure]:
        """The figures in a result, such as a fact sheet, as a list."""
    @overload
    def highest_power(self, longest: SupportsIndex) -> HighestPower:
        """A factor of at most `longest` letters whose exponent, its length over its period, is the
        greatest. That is a lower bound for the critical exponent."""
    @overload
    def highest_power(self) -> HighestPower:
        """The same among all the factors of a word."""
    def histogram(self) -> Figure:
        """A histogram of some numbers."""
    def is_palindrome(self) -> bool:
        """Whether the word reads the same backwards."""
    def latex(self) -> str:
        """LaTeX source for any value, to paste into a paper."""
    def len(self) -> int:
        """The number of letters of a word."""
    def letters(self) -> _builtins.list[str]:
        """The names of a word's letters, from left to right."""
    def list(self) -> _builtins.list[Any]:
        """The items of a value as a list: the letters of a word, the rows of a matrix or a table,
        the integers of a range, and so on. `for` goes through the same items."""
    def minimal_forbidden_words(self, longest: SupportsIndex) -> FactorList:
        """The words of at most `longest` letters that are not factors, although all their proper
        factors are."""
    def occurrences(self, factor: str | Sequence[str | int]) -> _builtins.list[int]:
        """The positions at which `factor` starts in a word, counting from 0. They may overlap."""
    @overload
    def palindromes(self, longest: SupportsIndex) -> FactorList:
        """The factors of at most `longest` letters that read the same backwards, from the empty
        word on."""
    @overload
    def palindromes(self) -> FactorList:
        """All the palindromes in a word."""
    def palindromic_complexity(self, count: SupportsIndex) -> FactorCounts:
        """How many palindromes have 1, …, `count` letters."""
    def parikh_vector(self) -> _builtins.list[int]:
        """How often each letter occurs in a word, in the order of its alphabet."""
    def plot(self) -> Figure:
        """A plot of some numbers against 1, 2, 3, …."""
    def powers(self, exponent: SupportsIndex, longest: SupportsIndex) -> FactorList:
        """The factors uᵏ of at most `longest` letters, for k = `exponent`."""
    def reverse(self) -> Word:
        """The word read backwards."""
    @overload
    def save_figure(self, path: str | PathLike[str]) -> str:
        """Writes the figure in a result to a file that ends in .pdf, .svg, .png, .tikz or .tex."""
    @overload
    def save_figure(self, path: str | PathLike[str], **options: object) -> str:
        """The same with the options of `styled`."""
    def save_json(self, path: str | PathLike[str]) -> str:
        """Writes that data to a file, as JSON."""
    def save_table(self, path: str | PathLike[str]) -> str:
        """Writes a table to a file that ends in .csv or .tex, with all its rows. It takes a table,
        a list of maps, and any result that shows one table."""
    def show(self) -> None:
        """Shows a value as a cell's last line would. A rule shows its fact sheet, and a list or a
        map of rules a table that compares them."""
    def slice(self, start: SupportsIndex, count: SupportsIndex) -> Word:
        """The `count` letters of a word from position `start` on."""
    @overload
    def squares(self, longest: SupportsIndex) -> FactorList:
        """The factors uu of at most `longest` letters. An empty list says nothing of longer ones."""
    @overload
    def squares(self) -> FactorList:
        """All the squares in a word."""
    def styled(self, **options: object) -> Figure:
        """The figure in a result, with a `width` such as "8cm", a `resolution` in pixels to an
        inch, or a `palette`: "colour", "black-and-white", or a list of colours for the letters."""
    @overload
    def tikz(self) -> str:
        """TikZ source for the figure in a result, to paste into a paper."""
    @overload
    def tikz(self, **options: object) -> str:
        """The same with the options of `styled`."""
    def to_json(self) -> str:
        """That data as JSON, on one line."""
    def word(self) -> Word:
        """A word that belongs to no rule, from its text or a list of its letters. Each character
        is a letter, unless commas or spaces separate the letters."""
    def words(self, length: SupportsIndex) -> _builtins.list[Word]:
        """The factors of this length of a word."""

class WordFrequencies(_sequences.FrequenciesBase):
    def data(self) -> Any:
        """Any result in full as lists and maps, under the keys of `report show --json`."""
    def figures(self) -> _builtins.list[Figure]:
        """The figures in a result, such as a fact sheet, as a list."""
    def frequencies(self) -> _builtins.list[_builtins.list[Any]]:
        """Each word with its frequency."""
    def histogram(self) -> Figure:
        """A histogram of some numbers."""
    def latex(self) -> str:
        """LaTeX source for any value, to paste into a paper."""
    def list(self) -> _builtins.list[Any]:
        """The items of a value as a list: the letters of a word, the rows of a matrix or a table,
        the integers of a range, and so on. `for` goes through the same items."""
    def plot(self) -> Figure:
        """A plot of some numbers against 1, 2, 3, …."""
    @overload
    def save_figure(self, path: str | PathLike[str]) -> str:
        """Writes the figure in a result to a file that ends in .pdf, .svg, .png, .tikz or .tex."""
    @overload
    def save_figure(self, path: str | PathLike[str], **options: object) -> str:
        """The same with the options of `styled`."""
    def save_json(self, path: str | PathLike[str]) -> str:
        """Writes that data to a file, as JSON."""
    def save_table(self, path: str | PathLike[str]) -> str:
        """Writes a table to a file that ends in .csv or .tex, with all its rows. It takes a table,
        a list of maps, and any result that shows one table."""
    def show(self) -> None:
        """Shows a value as a cell's last line would. A rule shows its fact sheet, and a list or a
        map of rules a table that compares them."""
    def styled(self, **options: object) -> Figure:
        """The figure in a result, with a `width` such as "8cm", a `resolution` in pixels to an
        inch, or a `palette`: "colour", "black-and-white", or a list of colours for the letters."""
    @overload
    def tikz(self) -> str:
        """TikZ source for the figure in a result, to paste into a paper."""
    @overload
    def tikz(self, **options: object) -> str:
        """The same with the options of `styled`."""
    def to_json(self) -> str:
        """That data as JSON, on one line."""

def abelian_complexity(source: Rule | str | Mapping[Any, Any] | Point | Word, count: SupportsIndex) -> FactorCounts:
    """How many factors have 1, …, `count` letters, if those that are rearrangements of each
    other count as one."""

def abs(number: SupportsFloat) -> Any:
    """The absolute value of any number."""

def action_polynomial(cohomology: Cohomology) -> Polynomial | None:
    """The characteristic polynomial of the rule's action on Ȟ¹ ⊗ ℚ, or `None` if it is
    periodic."""

def algebraic(numerator: Polynomial, denominator: SupportsIndex, field: Polynomial) -> Any:
    """The number numerator(λ) / denominator, where λ is the largest real root of `field`."""

def alphabet(rule: Rule | str | Mapping[Any, Any]) -> _builtins.list[str]:
    """The names of the letters, in the order their rules were typed."""

def anderson_putnam(rule: Rule | str | Mapping[Any, Any]) -> AndersonPutnam:
    """The Anderson–Putnam complex, drawn: a vertex for each admitted word ab, and an edge from
    ab to bc for each admitted word abc."""

@overload
def apply(rule: Rule | str | Mapping[Any, Any], word: str | Sequence[str | int]) -> Word:
    """The image φ(w) of a word."""
@overload
def apply(rule: Rule | str | Mapping[Any, Any], word: str | Sequence[str | int], n: SupportsIndex) -> Word:
    """The word φⁿ(w)."""
@overload
def apply(coding: Coding, word: str | Sequence[str | int]) -> Word:
    """The word with each letter replaced by its image."""
@overload
def apply(coding: Coding, word: str | Sequence[str | int], n: SupportsIndex) -> Word:
    """The same `n` times, for a morphism from an alphabet to itself."""
@overload
def apply(coding: Coding, point: Point) -> Point:
    """The image of a point under a morphism. Its letters are found as they are needed."""
@overload
def apply(rule: object, point: Point) -> Point:
    """The same for a morphism that is given by its text, or for a rule."""

def asymptotic(rule: Rule | str | Mapping[Any, Any]) -> Asymptotic:
    """The asymptotic composants of a minimal aperiodic subshift: the orbits that share a right
    or a left tail with another. They are written out near their forks, and drawn."""

def at(function: ComplexityFunction, n: SupportsIndex) -> int | None:
    """p(n), or `None` if n lies past the bound and there is no formula."""

def audited(search: Search) -> int:
    """How many of the rules that passed were rechecked by independent methods."""

def balanced_pairs(rule: Rule | str | Mapping[Any, Any]) -> BalancedPairs:
    """The balanced pair algorithm from (ab, ba), for a and b the first two letters, with the
    table of pairs and their graph."""

def balanced_pairs_from(rule: Rule | str | Mapping[Any, Any], upper: str | Sequence[str | int], lower: str | Sequence[str | int]) -> BalancedPairs:
    """The balanced pair algorithm from two words with the same letter counts."""

def barge_diamond(rule: Rule | str | Mapping[Any, Any]) -> BargeDiamond:
    """The Barge–Diamond complex, drawn: an edge for each letter, and a transition for each
    admitted word of two letters."""

def before(occurrences: Occurrences, length: SupportsIndex) -> _builtins.list[int]:
    """The positions of the occurrences that lie within the first `length` letters."""

def bispecial_factors(rule: Rule | str | Mapping[Any, Any], longest: SupportsIndex) -> SpecialFactors:
    """The admitted words of at most this length that are special on both sides."""

def bound(function: ComplexityFunction) -> int:
    """The length up to which the function was asked for."""

def boundary_matrix(complex: AndersonPutnam) -> Matrix:
    """The boundary map abc ↦ bc − ab, with a row for each vertex and a column for each edge."""

@overload
def bragg_peaks(rule: Rule | str | Mapping[Any, Any]) -> BraggPeaks:
    """The strongest Bragg peaks of the infinite tiling, at exact wave numbers, for the weights
    that `diffraction` uses by default."""
@overload
def bragg_peaks(rule: Rule | str | Mapping[Any, Any], weights: object) -> BraggPeaks:
    """The same with a weight for each letter: a list, a map, a text such as "a -> 1, b -> -1",
    or a coding."""

def breakpoints(function: ComplexityFunction) -> _builtins.list[Record]:
    """The start of each linear piece, as maps with `length`, `value`, `slope` and `intercept`."""

def catalogue() -> Catalogue:
    """A table of the named rules and the families."""

def certificate(recognizability: Recognizability) -> Record | None:
    """For a periodic rule, a map with a `word` w whose image is w to the `power` m, with
    `rotation` letters moved from its front to its end. Otherwise, or past the budget,
    `None`."""

@overload
def characteristic_polynomial(rule: Rule | str | Mapping[Any, Any]) -> Polynomial:
    """The polynomial det(xI − M)."""
@overload
def characteristic_polynomial(matrix: Matrix) -> Polynomial:
    """The polynomial det(xI − A) of a square matrix A."""

def checked(search: Search) -> int:
    """The number of rules that a search checked."""

def class_(perron: Perron) -> str:
    """Whether λ is irreducible Pisot, reducible Pisot, Salem or none of these."""

def classes(classification: Classification) -> _builtins.list[_builtins.list[int]]:
    """The positions in the list of the rules of each class."""

def classify(rules: object) -> Classification:
    """Sorts a list of rules, or a map from names to rules, into classes with homeomorphic
    tiling spaces. It shows a representative of each class, and what separates them."""

def clear_output() -> None:
    """Removes what the cell has shown so far."""

def coded_complexity(rule: Rule | str | Mapping[Any, Any], coding: object, count: SupportsIndex) -> Complexity:
    """How many coded words have 1, 2, …, `count` letters."""

def coded_image(rule: Rule | str | Mapping[Any, Any], coding: object) -> CodedImage:
    """The image of a minimal subshift under a coding, whose images may have any length:
    whether it is periodic, and its Ȟ¹. It can be compared and classified like a rule."""

def coded_words(rule: Rule | str | Mapping[Any, Any], coding: object, length: SupportsIndex) -> _builtins.list[Word]:
    """The images under a coding of the admitted words of this length."""

def coding(rule: Rule | str | Mapping[Any, Any], text: object) -> Coding:
    """A morphism from the rule's letters to words over any alphabet, written like a rule."""

def coefficients(polynomial: Polynomial) -> _builtins.list[int]:
    """The coefficients, constant term first. The zero polynomial has none."""

def cohomology(rule: Rule | str | Mapping[Any, Any]) -> Cohomology:
    """The first Čech cohomology Ȟ¹ of the tiling space of a tame rule, by methods that must
    agree: three for a primitive rule, and otherwise two. The group is named whenever it is
    a sum of groups ℤ[1/n]."""

def coincidence_depth(rule: Rule | str | Mapping[Any, Any]) -> int | None:
    """The least n at which every pair of letters has a coincidence of prefixes, or `None` if
    some pair provably has none."""

@overload
def coincidence_rank(rule: Rule | str | Mapping[Any, Any]) -> int:
    """How many tilings lie over almost every point of the flow's maximal equicontinuous
    factor, for a Pisot number λ. It is 1 exactly if the flow is pure discrete."""
@overload
def coincidence_rank(flow: TilingFlow) -> int | None:
    """The same for a flow, or `None` if λ is not a Pisot number or the budget was passed."""

def collared_substitution(complex: AndersonPutnam) -> Rule:
    """The rule on collared tiles: abc goes to the tiles of φ(b), with their neighbours in
    φ(abc)."""

def column_number(rule: Rule | str | Mapping[Any, Any]) -> int:
    """The fewest different letters in a column of a power of the pure base, for a primitive
    rule of constant length. The spectrum is pure discrete exactly when it is 1."""

@overload
def columns(matrix: Matrix) -> int:
    """The number of columns."""
@overload
def columns(table: Table) -> _builtins.list[str]:
    """The titles of a table's columns."""

def compare(rule: Rule | str | Mapping[Any, Any] | CodedImage, other: Rule | str | Mapping[Any, Any] | CodedImage) -> Comparison:
    """Decides whether two rules have the same subshift, and whether their tiling spaces are
    homeomorphic. A yes comes with a witness, and a no with the simplest reason."""

@overload
def complexity(rule: Rule | str | Mapping[Any, Any], count: SupportsIndex) -> Complexity:
    """p(1), …, p(count), where p(n) is the number of admitted words of n letters."""
@overload
def complexity(point: Point, count: SupportsIndex) -> Complexity:
    """How many factors of 1, …, `count` letters a fixed point or its image has."""
@overload
def complexity(word: Word, count: SupportsIndex) -> Complexity:
    """The same for a word."""

def complexity_at(rule: Rule | str | Mapping[Any, Any], n: SupportsIndex) -> int:
    """The one value p(n). For a primitive rule n may be of any size."""

def complexity_function(rule: Rule | str | Mapping[Any, Any], bound: SupportsIndex) -> ComplexityFunction:
    """The complexity of a primitive rule as a piecewise linear function up to `bound`, with
    its formula where it is proved affine from some length on."""

@overload
def components(growth: Growth) -> _builtins.list[Record]:
    """The components of the letter graph, as maps with `letters` (positions in the alphabet),
    `letter_names`, `period`, `leads_to` and `rate`."""
@overload
def components(complex: BargeDiamond) -> int:
    """The number of connected components of the eventual range."""

def composants(asymptotic: Asymptotic) -> int:
    """The number of composants that are in some class."""

@overload
def compose(rule: Rule | str | Mapping[Any, Any], first: Rule | str | Mapping[Any, Any]) -> Rule:
    """The rule after another on the same letters, also `rule * first`."""
@overload
def compose(coding: Coding, first: Coding) -> Coding:
    """The morphism after another, also `coding * first`. There either may be a rule."""

def constant_length(rule: Rule | str | Mapping[Any, Any]) -> int | None:
    """The common length of the images, or `None` if they differ."""

@overload
def contains(eigenvalues: DynamicalEigenvalues, alpha: object) -> bool:
    """Whether α belongs to the group. It is an exact number, or a text such as "1/3", "λ/2" or
    "(1+√5)/2"."""
@overload
def contains(subgroup: Subgroup, number: object) -> bool:
    """Whether a number, exact or in a text, belongs to a group of real numbers."""

@overload
def count(word: str | Sequence[str | int], factor: str | Sequence[str | int]) -> int:
    """How often `factor` occurs in a word. Occurrences that overlap all count."""
@overload
def count(point: Point, factor: str | Sequence[str | int], length: SupportsIndex) -> int:
    """How often it occurs within the first `length` letters of a point, however many those
    are."""
@overload
def count(occurrences: Occurrences, length: SupportsIndex) -> int:
    """How many of the occurrences lie within the first `length` letters."""
@overload
def count(balanced_pairs: BalancedPairs) -> int:
    """How many pairs there are, counting (u, v) and (v, u) apart, and the coincidences too."""
@overload
def count(overlaps: Overlaps) -> int:
    """How many overlaps there are, the coincidences included."""

@overload
def count_by(items: Iterable[object]) -> Table:
    """How often each item occurs, as a table with the columns `key` and `count`."""
@overload
def count_by(items: Iterable[object], key: object) -> Table:
    """How many items have each key, as a table. The key is the title of a column or a list of
    titles, if the items are the rows of a table; or a function, as in `rules.count_by(|r|
    r.determinant())`; or a list with the key of each item."""

def counterexamples(search: Search) -> _builtins.list[Record]:
    """The rules that failed, each confirmed by a second method, as maps with `rule`, `reason`
    and `is_planted`."""

@overload
def cubes(source: Rule | str | Mapping[Any, Any] | Point | Word, longest: SupportsIndex) -> FactorList:
    """The factors uuu of at most `longest` letters."""
@overload
def cubes(word: Word) -> FactorList:
    """All the cubes in a word."""

def cycle_basis(complex: AndersonPutnam) -> Matrix:
    """A basis over ℤ of the cycles, one in each row."""

def data(value: object) -> Any:
    """Any result in full as lists and maps, under the keys of `report show --json`."""

def decomposition(group: Group) -> Record:
    """Whether the group is a sum of groups ℤ[1/n], as a map whose `kind` is "sum" (with
    `summands`), "mixed" (`factor`, `prime`), "not split" (`index`) or "undecided"."""

def degree(polynomial: Polynomial) -> int:
    """The degree, which is 0 for every constant."""

def delete_rule(name: str | PathLike[str]) -> str:
    """Forgets a saved rule, and says what it was."""

def denominator(number: int | Fraction | Algebraic | Perron) -> int:
    """The least positive denominator of an exact number."""

@overload
def determinant(rule: Rule | str | Mapping[Any, Any]) -> int:
    """The determinant of M."""
@overload
def determinant(matrix: Matrix) -> int:
    """The determinant of a square matrix."""

def difference(items: Iterable[object], others: Iterable[object]) -> _builtins.list[Any]:
    """The set of items that are in the first list and not in the second."""

@overload
def diffraction(rule: Rule | str | Mapping[Any, Any]) -> Figure:
    """The diffraction of a patch of 400 tiles. The curve is numerical, and proves nothing.
    Dots mark the Bragg peaks of the infinite tiling. A rule of the catalogue has the
    weights of its usual coding, such as ±1 for Rudin–Shapiro."""
@overload
def diffraction(rule: Rule | str | Mapping[Any, Any], tiles: SupportsIndex) -> Figure:
    """The same for this many tiles."""
@overload
def diffraction(rule: Rule | str | Mapping[Any, Any], tiles: SupportsIndex, weights: object) -> Figure:
    """The same with a weight for each letter: a list, a map, a text such as "a -> 1, b -> -1",
    or a coding."""

def direct_limit(matrix: Matrix) -> Group:
    """The group lim(ℤⁿ, A), the direct limit of ℤⁿ → ℤⁿ → … under a square matrix A."""

def discriminant(trace: Trace) -> int:
    """The discriminant of the frequency module's ring of multipliers, without the primes that
    divide the norm of λ."""

def dynamical_eigenvalues(rule: Rule | str | Mapping[Any, Any]) -> DynamicalEigenvalues:
    """The group of the real α for which exp(2πiα) is an eigenvalue of the subshift of a
    primitive rule. For the eigenvalues of the matrix, see `eigenvalues`."""

@overload
def edges(rauzy_graph: RauzyGraph) -> _builtins.list[_builtins.list[Any]]:
    """The edges of a Rauzy graph, each as the positions of its two ends and its word."""
@overload
def edges(complex: AndersonPutnam) -> _builtins.list[Word]:
    """The admitted words of three letters: the collared tiles."""

def eigenvalue_plot(rule: Rule | str | Mapping[Any, Any]) -> Figure:
    """The eigenvalues of M against the unit circle."""

@overload
def eigenvalues(rule: Rule | str | Mapping[Any, Any]) -> Eigenvalues:
    """The eigenvalues of M, each placed exactly against the unit circle."""
@overload
def eigenvalues(matrix: Matrix) -> Eigenvalues:
    """The eigenvalues of a square matrix."""

def entries() -> _builtins.list[Record]:
    """The catalogue's rules, each as a map with `name`, `rule`, `oeis` and `description`."""

def evaluate(polynomial: Polynomial, x: SupportsIndex) -> int:
    """The value at an integer."""

def eventual_range(complex: BargeDiamond) -> _builtins.list[Word]:
    """The transitions that lie in the image of every power of the rule."""

def expand(lazy_rule: LazyRule) -> Rule:
    """The same rule with its images written out."""

def exponent(power: HighestPower) -> int | Fraction | Algebraic:
    """The exponent of a power, which may be a fraction."""

def factor(polynomial: Polynomial) -> _builtins.list[_builtins.list[Any]]:
    """The irreducible factors over ℤ of a monic polynomial, each with its multiplicity."""

@overload
def factors(eigenvalues: Eigenvalues) -> _builtins.list[_builtins.list[Any]]:
    """That polynomial's irreducible factors over ℤ, each with its multiplicity."""
@overload
def factors(special_factors: SpecialFactors) -> _builtins.list[Record]:
    """The special factors, as maps with `word`, `left`, `right`, `extensions`, `is_bispecial`
    and `multiplicity`."""

def families() -> _builtins.list[Record]:
    """The catalogue's families, each as a map with `name`, `parameters` and `definition`."""

def field_polynomial(number: int | Fraction | Algebraic | Perron) -> Polynomial | None:
    """The minimal polynomial of the λ in which an exact number is written, or `None` if it is
    written in none."""

def figures(result: object) -> _builtins.list[Figure]:
    """The figures in a result, such as a fact sheet, as a list."""

def finite_part(eigenvalues: DynamicalEigenvalues) -> int:
    """The number N, where the rational members form (1/N)ℤ[1/p : p ∈ P] and no p divides N."""

def first(occurrences: Occurrences, count: SupportsIndex) -> _builtins.list[int]:
    """The positions of the first `count` occurrences, or of all if there are fewer."""

def fixed_letter(rule: Rule | str | Mapping[Any, Any]) -> _builtins.list[Any]:
    """The fixed letter a and its order, the least k ≥ 1 such that φᵏ(a) begins with a. It is
    the first letter among those of least order."""

@overload
def fixed_point(rule: Rule | str | Mapping[Any, Any], letter: object) -> Point:
    """The fixed point that begins with this letter, or with this word if its first letters
    never grow. `point[i]` is its letter at any position."""
@overload
def fixed_point(rule: Rule | str | Mapping[Any, Any]) -> Point:
    """The first of the fixed points that is infinite."""
@overload
def fixed_point(coding: Coding, letter: object) -> Point:
    """The fixed point from this letter of a morphism that may erase letters."""

def fixed_points(rule: Rule | str | Mapping[Any, Any]) -> _builtins.list[Point]:
    """The fixed points: one for each letter a such that φ(a) begins with a, and then the
    infinite ones that begin with a letter that never grows."""

def floor(number: int | Fraction | Algebraic | Perron) -> int:
    """The greatest integer that is at most an exact number. `floor(a / b)` divides and rounds
    down."""

def flow_eigenvalues(rule: Rule | str | Mapping[Any, Any]) -> Subgroup:
    """The group of the eigenvalues of the tiling flow: the wave numbers at which Bragg peaks
    can be."""

def formula(function: ComplexityFunction) -> Record | None:
    """The last piece if it is proved to go on for ever, or else `None`."""

@overload
def frequencies(rule: Rule | str | Mapping[Any, Any]) -> ByLetter[int | Fraction | Algebraic]:
    """The frequencies of the letters, exactly: the right Perron eigenvector that sums to 1."""
@overload
def frequencies(word_frequencies: WordFrequencies) -> _builtins.list[_builtins.list[Any]]:
    """Each word with its frequency."""

def frequency(rule: Rule | str | Mapping[Any, Any], word: str | Sequence[str | int]) -> int | Fraction | Algebraic:
    """The exact frequency of a word under a primitive rule. It is 0 if the word is not
    admitted."""

@overload
def frequency_module(rule: Rule | str | Mapping[Any, Any]) -> Subgroup:
    """The group that the frequencies of all words generate. It labels the gaps in the spectrum
    of a Schrödinger operator on the subshift."""
@overload
def frequency_module(trace: Trace) -> Subgroup:
    """The image of the trace, which is that same group."""

def full(properization: Properization) -> LazyRule:
    """The full properization: ηⁿ after its right conjugate."""

def generators(subgroup: Subgroup) -> _builtins.list[int | Fraction | Algebraic]:
    """Numbers that generate the group, together with their quotients by the powers of whatever
    its name inverts."""

@overload
def group(cohomology: Cohomology) -> Group:
    """The group alone."""
@overload
def group(image: CodedImage) -> Group:
    """Ȟ¹ of the image's tiling space."""
@overload
def group(eigenvalues: DynamicalEigenvalues) -> Subgroup | None:
    """The group in closed form, or `None` in the rare case that it has none."""

def group_by(items: Iterable[object], key: object) -> Table:
    """The same table with one more column, `items`, which lists the items that have each key."""

def growth(rule: Rule | str | Mapping[Any, Any]) -> Growth:
    """How |φⁿ(a)| grows for each letter a (bounded, polynomially or exponentially), with the
    strongly connected components of the letter graph. It is meant for rules that are not
    primitive."""

def height(rule: Rule | str | Mapping[Any, Any]) -> int:
    """The height of a primitive rule of constant length q: the greatest number prime to q that
    divides every distance between two occurrences of a letter."""

@overload
def help() -> None:
    """A short tour, and the names of all functions."""
@overload
def help(name: str | PathLike[str]) -> str:
    """The definition of a function, with an example."""

@overload
def highest_power(source: Rule | str | Mapping[Any, Any] | Point | Word, longest: SupportsIndex) -> HighestPower:
    """A factor of at most `longest` letters whose exponent, its length over its period, is the
    greatest. That is a lower bound for the critical exponent."""
@overload
def highest_power(word: Word) -> HighestPower:
    """The same among all the factors of a word."""

@overload
def histogram(values: object) -> Figure:
    """A histogram of some numbers."""
@overload
def histogram(table: Table, column: str | PathLike[str]) -> Figure:
    """A histogram of a column of a table, without the rows that lack a number there."""

def image_length(rule: Rule | str | Mapping[Any, Any], word: str | Sequence[str | int], n: SupportsIndex) -> int:
    """The length of φⁿ(w), found without writing it out."""

def image_slice(rule: Rule | str | Mapping[Any, Any], word: str | Sequence[str | int], n: SupportsIndex, start: SupportsIndex, count: SupportsIndex) -> Word:
    """The `count` letters of φⁿ(w) from position `start` on, found without writing the rest."""

@overload
def images(rule: Rule | str | Mapping[Any, Any]) -> _builtins.list[Word]:
    """The image of each letter."""
@overload
def images(coding: Coding) -> _builtins.list[Word]:
    """The image of each letter under a morphism."""

def incidence(asymptotic: Asymptotic) -> _builtins.list[_builtins.list[int]]:
    """How many composants lie in each right class, a row, and each left class, a column."""

def induced_substitution(rule: Rule | str | Mapping[Any, Any], length: SupportsIndex) -> Rule:
    """The rule induced on the admitted words of this length. It sends w to the words of that
    length in φ(w) that start within the image of w's first letter."""

def infinite_primes(eigenvalues: DynamicalEigenvalues) -> _builtins.list[int]:
    """That set P of primes."""

def infinitesimals(trace: Trace) -> Group:
    """The kernel of the trace."""

def intersection(items: Iterable[object], others: Iterable[object]) -> _builtins.list[Any]:
    """The set of items that are in both lists."""

def is_admitted(rule: Rule | str | Mapping[Any, Any], word: str | Sequence[str | int]) -> bool:
    """Whether the word occurs in some φᵏ(a)."""

def is_aperiodic(rule: Rule | str | Mapping[Any, Any]) -> bool:
    """Whether no sequence of the subshift is periodic. The subshift must not be empty."""

def is_complete(classification: Classification) -> bool:
    """Whether every two classes are proved to be different."""

def is_eigenvalue(rule: Rule | str | Mapping[Any, Any], alpha: object) -> bool:
    """Whether exp(2πiα) is an eigenvalue of the subshift."""

def is_empty(subshift: Subshift) -> bool:
    """Whether the subshift has no sequence, because no letter grows."""

@overload
def is_homeomorphic(comparison: Comparison) -> bool | Undecided:
    """Whether the tiling spaces are homeomorphic, or `UNDECIDED` if that is undecided."""
@overload
def is_homeomorphic(rule: Rule | str | Mapping[Any, Any] | CodedImage, other: Rule | str | Mapping[Any, Any] | CodedImage) -> bool | Undecided:
    """The same in one step."""

def is_infinite(point: Point) -> bool:
    """Whether the point is an infinite word. It is finite if its letters never grow, or are
    erased."""

def is_irreducible_pisot(rule: Rule | str | Mapping[Any, Any]) -> bool:
    """Whether the rule is Pisot with an irreducible characteristic polynomial."""

@overload
def is_isomorphic(group: Group, other: Group) -> bool | Undecided:
    """Whether two groups are isomorphic, or `UNDECIDED` if that is undecided."""
@overload
def is_isomorphic(cohomology: Cohomology, other: Cohomology) -> bool | Undecided:
    """The same for the groups Ȟ¹ of two rules."""

def is_left_proper(properness: Properness) -> bool:
    """Whether all images begin with the same letter."""

@overload
def is_minimal(rule: Rule | str | Mapping[Any, Any]) -> bool:
    """Whether the subshift is not empty, and each of its sequences holds every legal word."""
@overload
def is_minimal(subshift: Subshift) -> bool:
    """The same for a subshift."""

def is_palindrome(word: str | Sequence[str | int]) -> bool:
    """Whether the word reads the same backwards."""

@overload
def is_periodic(minimal_set: MinimalSet) -> bool:
    """Whether a minimal set is one periodic orbit."""
@overload
def is_periodic(image: CodedImage) -> bool:
    """Whether the image is one periodic orbit."""

def is_pisot(rule: Rule | str | Mapping[Any, Any]) -> bool:
    """Whether λ is above 1 with all its conjugates inside the unit circle, as an integer is."""

def is_pre_left_proper(properness: Properness) -> bool:
    """Whether some power is left-proper."""

def is_pre_proper(properness: Properness) -> bool:
    """Whether some power is proper."""

def is_pre_right_proper(properness: Properness) -> bool:
    """Whether some power is right-proper."""

def is_primitive(rule: Rule | str | Mapping[Any, Any]) -> bool:
    """Whether some power of M has only positive entries."""

def is_proper(properness: Properness) -> bool:
    """Whether the rule is both left-proper and right-proper."""

@overload
def is_pure_discrete(flow: TilingFlow) -> bool | Undecided:
    """Whether the flow has pure discrete spectrum, or `UNDECIDED` if its overlaps passed the
    budget."""
@overload
def is_pure_discrete(spectrum: Spectrum) -> bool | Undecided:
    """The verdict alone, or `UNDECIDED` where no criterion applies."""
@overload
def is_pure_discrete(rule: Rule | str | Mapping[Any, Any]) -> bool | Undecided:
    """That verdict on the subshift of a rule, in one step."""

def is_recognizable(rule: Rule | str | Mapping[Any, Any]) -> bool:
    """Whether a primitive rule is recognizable, which it is exactly when it is aperiodic."""

def is_right_proper(properness: Properness) -> bool:
    """Whether all images end with the same letter."""

def is_subset(items: Iterable[object], others: Iterable[object]) -> bool:
    """Whether every item of the first list is in the second."""

@overload
def is_tame(rule: Rule | str | Mapping[Any, Any]) -> bool:
    """Whether only finitely many admitted words have no growing letter."""
@overload
def is_tame(subshift: Subshift) -> bool:
    """The same for a subshift."""

def is_unimodular(rule: Rule | str | Mapping[Any, Any]) -> bool:
    """Whether the determinant of M is ±1."""

@overload
def is_weakly_mixing(rule: Rule | str | Mapping[Any, Any]) -> bool:
    """Whether the subshift of a primitive rule has no eigenvalue but 1."""
@overload
def is_weakly_mixing(eigenvalues: DynamicalEigenvalues) -> bool:
    """The same from its eigenvalues."""
@overload
def is_weakly_mixing(flow: TilingFlow) -> bool:
    """Whether the flow has no eigenvalue but 0, which is so exactly if λ is not a Pisot
    number."""

@overload
def key(group: Group) -> str | None:
    """A text that isomorphic groups share, however they are presented, or `None` if it passed
    the budget. It is meant for grouping. Groups with one key may still differ, unless
    `key_is_complete`."""
@overload
def key(cohomology: Cohomology) -> str | None:
    """The key of Ȟ¹."""
@overload
def key(comparison: Comparison) -> str:
    """The verdict without its reason, as the JSON has it: "same_up_to_renaming",
    "same_subshift", "homeomorphic", "not_homeomorphic" or "not_told_apart"."""

def key_is_complete(group: Group) -> bool:
    """Whether every group with this one's key is isomorphic to it."""

def largest_real_root(polynomial: Polynomial) -> int | Fraction | Algebraic:
    """The largest real root of a monic irreducible polynomial, as an exact number λ."""

def latex(value: object) -> str:
    """LaTeX source for any value, to paste into a paper."""

@overload
def left(properization: Properization) -> LazyRule:
    """The left properization ηⁿ."""
@overload
def left(asymptotic: Asymptotic) -> _builtins.list[int]:
    """The same for left tails."""

def left_power(properness: Properness) -> int | None:
    """The least n ≥ 1 such that φⁿ is left-proper, or `None`."""

def legal_words(rule: Rule | str | Mapping[Any, Any], length: SupportsIndex) -> _builtins.list[Word]:
    """The words of this length that occur in the subshift. For a primitive rule they are the
    admitted words."""

@overload
def len(word: Word) -> int:
    """The number of letters of a word."""
@overload
def len(rules: Rules) -> int:
    """The number of rules, found by going through them."""
@overload
def len(table: Table) -> int:
    """The number of rows of a table."""
@overload
def len(items: Iterable[object]) -> int:
    """The number of items of any other result that has a list of them."""

def lengths(lazy_rule: LazyRule) -> _builtins.list[int]:
    """The length of each image."""

def letters(word: Word) -> _builtins.list[str]:
    """The names of a word's letters, from left to right."""

def list(items: object) -> _builtins.list[Any]:
    """The items of a value as a list: the letters of a word, the rows of a matrix or a table,
    the integers of a range, and so on. `for` goes through the same items."""

def ln(number: SupportsFloat) -> float:
    """The natural logarithm of any number, as a decimal."""

def load_rule(name: str | PathLike[str]) -> Rule:
    """The rule saved under this name. `rule(name)` finds it too."""

def loops(complex: BargeDiamond) -> int:
    """The number of independent loops in the eventual range."""

@overload
def matrix(rule: Rule | str | Mapping[Any, Any]) -> Matrix:
    """The substitution matrix M, whose entry (i, j) counts letter i in the image of letter j.
    Matrices take `m[i][j]`, `+`, `-`, `*`, `**` and `==`."""
@overload
def matrix(rows: Iterable[Iterable[SupportsIndex]]) -> Matrix:
    """The integer matrix with these rows."""
@overload
def matrix(lazy_rule: LazyRule) -> Matrix:
    """The substitution matrix, found without writing out the images."""
@overload
def matrix(complex: AndersonPutnam) -> Matrix:
    """The rule's action on the first cohomology of the complex, in the cycle basis."""

def max(a: object, b: object) -> Any:
    """The larger of two numbers, found exactly."""

def methods(cohomology: Cohomology) -> _builtins.list[_builtins.list[Any]]:
    """Each method's name with its answer ℤᵐ ⊕ lim A, as a map with `free_rank` m and `matrix`
    A, or with `None` if it passed its budget. A periodic rule has none."""

def min(a: object, b: object) -> Any:
    """The smaller of two numbers, found exactly."""

def minimal_forbidden_words(source: Rule | str | Mapping[Any, Any] | Point | Word, longest: SupportsIndex) -> FactorList:
    """The words of at most `longest` letters that are not factors, although all their proper
    factors are."""

def minimal_polynomial(perron: Perron) -> Polynomial:
    """The monic irreducible polynomial of which λ is a root."""

@overload
def minimal_sets(rule: Rule | str | Mapping[Any, Any]) -> _builtins.list[MinimalSet]:
    """The minimal subshifts inside the subshift of a rule."""
@overload
def minimal_sets(subshift: Subshift) -> _builtins.list[MinimalSet]:
    """The same for a subshift."""

@overload
def morphism(text: object) -> Coding:
    """A morphism between any two alphabets, written like a rule. An image may be empty,
    written `ε` or `""`."""
@overload
def morphism(letters: Iterable[object], images: Iterable[Iterable[object]]) -> Coding:
    """The morphism that sends each of the letters to the list of letters at the same position."""

def nth(occurrences: Occurrences, n: SupportsIndex) -> int | None:
    """The same among occurrences that were already found."""

def nth_occurrence(point: Point, factor: str | Sequence[str | int], n: SupportsIndex) -> int | None:
    """The position, counting from 0, of the n-th occurrence of a word or a letter in a point,
    where the first has n = 1. It is `None` if there are fewer."""

def numerator(number: int | Fraction | Algebraic | Perron) -> Polynomial:
    """The polynomial in λ that an exact number is, over its denominator."""

@overload
def occurrences(word: str | Sequence[str | int], factor: str | Sequence[str | int]) -> _builtins.list[int]:
    """The positions at which `factor` starts in a word, counting from 0. They may overlap."""
@overload
def occurrences(point: Point, factor: str | Sequence[str | int]) -> Occurrences:
    """The occurrences of a word in a fixed point or its image, with a proof of whether there
    are finitely many."""

def overlaps(rule: Rule | str | Mapping[Any, Any]) -> Overlaps:
    """The overlap algorithm for an irreducible Pisot rule: the pairs of tiles whose interiors
    meet that descend from laying ab over ba."""

def pairs(balanced_pairs: BalancedPairs) -> _builtins.list[_builtins.list[Word]]:
    """The irreducible pairs, in the order in which they arise."""

@overload
def palindromes(source: Rule | str | Mapping[Any, Any] | Point | Word, longest: SupportsIndex) -> FactorList:
    """The factors of at most `longest` letters that read the same backwards, from the empty
    word on."""
@overload
def palindromes(word: Word) -> FactorList:
    """All the palindromes in a word."""

def palindromic_complexity(source: Rule | str | Mapping[Any, Any] | Point | Word, count: SupportsIndex) -> FactorCounts:
    """How many palindromes have 1, …, `count` letters."""

@overload
def parikh_vector(word: str | Sequence[str | int]) -> _builtins.list[int]:
    """How often each letter occurs in a word, in the order of its alphabet."""
@overload
def parikh_vector(point: Point, length: SupportsIndex) -> _builtins.list[int]:
    """The same for the first `length` letters of a point, however many those are."""

def peaks(peaks: BraggPeaks) -> _builtins.list[_builtins.list[Any]]:
    """Each peak's wave number and intensity, in ascending order of the first."""

@overload
def period(point: Point) -> int:
    """The least k ≥ 1 such that φᵏ fixes a periodic point of φ."""
@overload
def period(sequence: ProperizationSequence) -> int:
    """How many terms repeat for ever."""

def periodic_points(rule: Rule | str | Mapping[Any, Any]) -> _builtins.list[Point]:
    """The periodic points: one for each letter a such that some φᵏ(a) begins with a."""

def perron(rule: Rule | str | Mapping[Any, Any]) -> Perron:
    """The Perron eigenvalue λ of a primitive rule: the factor by which words grow."""

def pisot_class(rule: Rule | str | Mapping[Any, Any]) -> str:
    """The same for a primitive rule's λ."""

@overload
def plot(values: object) -> Figure:
    """A plot of some numbers against 1, 2, 3, …."""
@overload
def plot(x: object, y: object) -> Figure:
    """A plot of `y` against `x`. The points are joined if `x` increases."""
@overload
def plot(table: Table, x: str | PathLike[str], y: str | PathLike[str]) -> Figure:
    """A plot of one column of a table against another, without the rows that lack either
    number."""

@overload
def polynomial(eigenvalues: Eigenvalues) -> Polynomial:
    """The polynomial of which the eigenvalues are the roots."""
@overload
def polynomial(coefficients: Iterable[SupportsIndex]) -> Polynomial:
    """The polynomial with these coefficients, constant term first. Polynomials take `+`, `-`,
    `*`, `**` and `==`."""

@overload
def power(rule: Rule | str | Mapping[Any, Any], n: SupportsIndex) -> Rule:
    """φⁿ with its images written out, also `rule ** n`. The power 0 is the identity."""
@overload
def power(matrix: Matrix, n: SupportsIndex) -> Matrix:
    """The n-th power of a square matrix, also `matrix ** n`."""
@overload
def power(properization: Properization) -> int:
    """The least n ≥ 1 such that ηⁿ is left-proper."""

def powers(source: Rule | str | Mapping[Any, Any] | Point | Word, exponent: SupportsIndex, longest: SupportsIndex) -> FactorList:
    """The factors uᵏ of at most `longest` letters, for k = `exponent`."""

def pre_left(properization: Properization) -> LazyRule:
    """η, which sends a return word v to φᵏ(v) cut into return words, for k the order of the
    fixed letter."""

def prefix(point: Point, n: SupportsIndex) -> Word:
    """The first `n` letters of a fixed or periodic point, or of its image."""

@overload
def prefixes(lazy_rule: LazyRule, most: SupportsIndex) -> _builtins.list[Word]:
    """The first `most` letters of each image."""
@overload
def prefixes(coincidence: StrongCoincidence) -> Record:
    """The outcome for prefixes, as a map with `holds` (`None` if undecided), `depth` and
    `pairs`. Each pair is two positions in the alphabet, and a map with the keys of the
    JSON. There `letter` is a position too, and `letter_name` is its name."""

def preperiod(sequence: ProperizationSequence) -> int:
    """How many terms never come back."""

def presentation(group: Group) -> _builtins.list[Any]:
    """An r and a small matrix A such that the group is ℤʳ ⊕ lim A."""

def primitive_form(rule: Rule | str | Mapping[Any, Any]) -> PrimitiveForm:
    """A primitive rule with the same tiling space as a minimal one, with the word that each of
    its letters stands for."""

def primitivity_exponent(rule: Rule | str | Mapping[Any, Any]) -> int:
    """The least k ≥ 1 for which Mᵏ is positive, for a primitive rule."""

def product(matrix: Matrix, other: Matrix) -> Matrix:
    """The product of two matrices, also `matrix * other`."""

def properization(rule: Rule | str | Mapping[Any, Any]) -> Properization:
    """The pre-left, left and full properizations of a primitive rule: rules on its return
    words with the same tiling space. Their images are never written out, so may be of any
    length."""

def properization_sequence(rule: Rule | str | Mapping[Any, Any]) -> ProperizationSequence:
    """The pre-left properization of a primitive rule, then that of the result, and so on until
    a term repeats, as one must."""

def properness(rule: Rule | str | Mapping[Any, Any]) -> Properness:
    """The least powers of the rule that are left-proper (all images begin with one letter) and
    right-proper (all end with one)."""

@overload
def rank(matrix: Matrix) -> int:
    """The dimension of the span of the rows over ℚ."""
@overload
def rank(group: Group) -> int:
    """The dimension of H ⊗ ℚ."""
@overload
def rank(cohomology: Cohomology) -> int:
    """The rank of Ȟ¹."""
@overload
def rank(complex: AndersonPutnam) -> int:
    """The number of independent cycles of the complex."""
@overload
def rank(eigenvalues: DynamicalEigenvalues) -> int:
    """The dimension of their span over ℚ."""
@overload
def rank(subgroup: Subgroup) -> int:
    """The dimension over ℚ of the span of a group of real numbers."""

def rank_mod_p(group: Group) -> _builtins.list[_builtins.list[Any]]:
    """The primes p for which dim H/pH is below the rank, each with that dimension."""

def rates(growth: Growth) -> _builtins.list[Record]:
    """How each letter grows, as maps with `letter`, `kind` and, where they apply, `degree` and
    `base`: the length is of the order of n^degree · baseⁿ."""

@overload
def rauzy_fractal(rule: Rule | str | Mapping[Any, Any]) -> Figure:
    """The Rauzy fractal of a Pisot rule of degree 3, coloured by letter, or its intervals for
    degree 2."""
@overload
def rauzy_fractal(rule: Rule | str | Mapping[Any, Any], points: SupportsIndex) -> Figure:
    """The same from this many points."""

def rauzy_graph(rule: Rule | str | Mapping[Any, Any], order: SupportsIndex) -> RauzyGraph:
    """The graph whose vertices are the admitted words of `order` letters, and whose edges are
    those of one more, drawn."""

def read_results(path: str | PathLike[str]) -> Search:
    """The results in a file that `report search --json` wrote."""

def recognizability(rule: Rule | str | Mapping[Any, Any]) -> Recognizability:
    """That verdict with its evidence: two return words that never commute, or the period."""

def renaming(witness: Witness) -> _builtins.list[_builtins.list[Any]] | None:
    """For equal subshifts, each letter of the first with its name in the second. Otherwise
    `None`."""

@overload
def report(rules: object, path: str | PathLike[str]) -> str:
    """Writes the document that `report build` would, for a rule, a list of rules, or a map
    from names to rules. The file ends in .pdf, .tex, .html, .json or .csv. An item of the
    list may also be a map with `rule`, `name` and Markdown `notes`."""
@overload
def report(rules: object, path: str | PathLike[str], **options: object) -> str:
    """The same with options: `title`, `author`, a Markdown `intro`, a `layout` ("full",
    "compact" or "table"), the `columns` of the overview, a BibTeX file as `bibliography`,
    and those of `sheet`."""

def report_from_manifest(manifest: str | PathLike[str], path: str | PathLike[str]) -> str:
    """Writes the document that a manifest describes."""

def representatives(classification: Classification) -> _builtins.list[Rule]:
    """The first rule of each class."""

def results_from_json(json: str | PathLike[str]) -> Search:
    """The same from the text of such a file."""

@overload
def return_words(rule: Rule | str | Mapping[Any, Any]) -> ReturnWords:
    """The return words to the fixed letter a of a primitive rule: the words that lead from one
    a to the next."""
@overload
def return_words(properization: Properization) -> ReturnWords:
    """The return words that the new letters stand for."""

def return_words_to(rule: Rule | str | Mapping[Any, Any], word: str | Sequence[str | int]) -> ReturnWords:
    """The words that lead from one occurrence of an admitted word to the next."""

@overload
def reverse(rule: Rule | str | Mapping[Any, Any]) -> Rule:
    """The rule with every image read backwards."""
@overload
def reverse(word: Word) -> Word:
    """The word read backwards."""

def reverses_direction(witness: Witness) -> bool:
    """Whether the homeomorphism turns the tilings round."""

def right(asymptotic: Asymptotic) -> _builtins.list[int]:
    """The sizes of the classes that share a right tail, in descending order."""

def right_conjugate(rule: Rule | str | Mapping[Any, Any]) -> Rule:
    """The rule b ↦ wa, for a left-proper rule b ↦ aw."""

def right_power(properness: Properness) -> int | None:
    """The least n ≥ 1 such that φⁿ is right-proper, or `None`."""

def root(power: HighestPower) -> Word:
    """The shortest word of which it is a power."""

def row(matrix: Matrix, i: SupportsIndex) -> _builtins.list[int]:
    """The entries of row `i`, also `matrix[i]`."""

def rows(matrix: Matrix) -> int:
    """The number of rows."""

@overload
def rule(text: Rule | str | Mapping[Any, Any]) -> Rule:
    """The rule with this notation, catalogue name or saved name. A family takes its parameters
    in the name, as in "metallic mean 3". A map from letters to their images is a rule too."""
@overload
def rule(letters: Iterable[object], images: Iterable[Iterable[object]]) -> Rule:
    """The rule that sends each of the letters to the list of letters at the same position."""
@overload
def rule(images: Iterable[object]) -> Rule:
    """The rule with these images, for the letters a, b, … or the numbers that they hold."""
@overload
def rule(form: PrimitiveForm) -> Rule:
    """That primitive rule."""

def rules(**options: object) -> Rules:
    """All rules on a number of `letters`, up to a `max_image_length` or a `max_total_length`,
    or from a `min_image_length` or a `min_total_length`. Set `primitive`, `aperiodic`,
    `pisot` or `irreducible_pisot` to keep only such rules, and `up_to_renaming` to keep one
    of each renaming. With `random` set to a number, that many are drawn, the same for each
    `seed`. The rules are made as they are needed, by `for`, `map`, `filter` or `survey`."""

@overload
def save_figure(result: object, path: str | PathLike[str]) -> str:
    """Writes the figure in a result to a file that ends in .pdf, .svg, .png, .tikz or .tex."""
@overload
def save_figure(result: object, path: str | PathLike[str], **options: object) -> str:
    """The same with the options of `styled`."""

def save_json(value: object, path: str | PathLike[str]) -> str:
    """Writes that data to a file, as JSON."""

def save_rule(name: str | PathLike[str], rule: Rule | str | Mapping[Any, Any]) -> str:
    """Keeps a rule under a name, for later notebooks, `report show` and manifests. It says so
    if it replaces another."""

def save_table(table: object, path: str | PathLike[str]) -> str:
    """Writes a table to a file that ends in .csv or .tex, with all its rows. It takes a table,
    a list of maps, and any result that shows one table."""

def saved_rules() -> Record:
    """The saved rules, as a map from their names."""

def search(**options: object) -> Search:
    """Checks every irreducible Pisot rule up to renaming, as `report search` does. The options
    are `letters`, either `max_length` or `max_trace`, and if wanted `unimodular`, `check`
    ("coincidence" or "spectrum"), `threads`, a `checkpoint` file from which an interrupted
    search resumes, and `plant`, a list of rules to check as controls."""

def sections() -> _builtins.list[str]:
    """The names of all sections, for `sheet` and `report`."""

def seed(point: Point) -> Word:
    """The first letter of a point."""

def select(table: Iterable[object], columns: Iterable[str | PathLike[str]]) -> Table:
    """The table with these columns only, in this order."""

def separating_word(comparison: Comparison) -> Word | None:
    """For different subshifts on one alphabet, a shortest word that occurs in only one of
    them. Otherwise `None`."""

def separation(classification: Classification, first: SupportsIndex, second: SupportsIndex) -> str:
    """The simplest reason that the classes at two positions differ, in the words of `verdict`."""

def set(items: Iterable[object]) -> _builtins.list[Any]:
    """The different items of a list, in ascending order if they have one. Two lists hold the
    same words, numbers or rules exactly if their sets are equal."""

def set_effort(effort: SupportsIndex) -> None:
    """Multiplies every limit on size by this, from now on. It starts at 1."""

@overload
def sheet(rule: Rule | str | Mapping[Any, Any]) -> Sheet:
    """The fact sheet of a rule, as a value for `latex`, `figures` or `data`."""
@overload
def sheet(rule: Rule | str | Mapping[Any, Any], sections: Iterable[str | PathLike[str]]) -> Sheet:
    """A fact sheet of the named sections only. `"all"` and `"default"` may be among them."""
@overload
def sheet(rule: Rule | str | Mapping[Any, Any], **options: object) -> Sheet:
    """A fact sheet with the options that `report show` and manifests take, such as `sections`,
    `terms`, `complexity_at`, `word_lengths`, `words`, `coding`, `weights`, `eigenvalues`,
    `width`, `resolution` and `palette`."""

def show(value: object) -> None:
    """Shows a value as a cell's last line would. A rule shows its fact sheet, and a list or a
    map of rules a table that compares them."""

def sign(number: int | Fraction | Algebraic | Perron) -> int:
    """The sign of an exact number: −1, 0 or 1."""

def size(rule: Rule | str | Mapping[Any, Any]) -> int:
    """The number of letters."""

def sleep(seconds: SupportsFloat) -> None:
    """Waits for this many seconds."""

@overload
def slice(word: Word, start: SupportsIndex, count: SupportsIndex) -> Word:
    """The `count` letters of a word from position `start` on."""
@overload
def slice(point: Point, start: SupportsIndex, count: SupportsIndex) -> Word:
    """The `count` letters of such a point from position `start` on, however far."""

def sorted(items: Iterable[object]) -> _builtins.list[Any]:
    """The items in ascending order. Words go by the names of their letters, in whatever order
    their rules were typed."""

def special_factors(rule: Rule | str | Mapping[Any, Any], length: SupportsIndex) -> SpecialFactors:
    """The admitted words of this length that two or more letters extend, on the left or the
    right."""

def spectrum(rule: Rule | str | Mapping[Any, Any]) -> Spectrum:
    """Whether the subshift of a primitive rule has pure discrete spectrum, and why."""

def sqrt(number: SupportsFloat) -> float:
    """The square root of any number, as a decimal."""

@overload
def squares(source: Rule | str | Mapping[Any, Any] | Point | Word, longest: SupportsIndex) -> FactorList:
    """The factors uu of at most `longest` letters. An empty list says nothing of longer ones."""
@overload
def squares(word: Word) -> FactorList:
    """All the squares in a word."""

def strong_coincidence(rule: Rule | str | Mapping[Any, Any]) -> StrongCoincidence:
    """Tests each pair of letters a, b for a coincidence: φⁿ(a) and φⁿ(b) have the same letter
    after prefixes with the same letter counts. Suffixes are tested too. Each answer is a
    depth with a witness, a proof that there is none, or undecided at a stated bound."""

def styled(result: object, **options: object) -> Figure:
    """The figure in a result, with a `width` such as "8cm", a `resolution` in pixels to an
    inch, or a `palette`: "colour", "black-and-white", or a list of colours for the letters."""

def subshift(rule: Rule | str | Mapping[Any, Any]) -> Subshift:
    """The subshift of any rule: whether it is empty, tame or minimal, and its minimal sets."""

def suffixes(coincidence: StrongCoincidence) -> Record:
    """The same for suffixes."""

def sum(numbers: Iterable[object]) -> Any:
    """The sum of a list of numbers, which is exact unless one is a decimal."""

def summands(group: Group) -> _builtins.list[int] | None:
    """The n of each summand ℤ[1/n], with 1 for ℤ, or `None` unless the group is known to be
    such a sum."""

def supertiles(rule: Rule | str | Mapping[Any, Any], levels: SupportsIndex) -> Figure:
    """A tiling with this many levels of supertiles above it."""

@overload
def survey(rules: object) -> Table:
    """A table with one flat row of invariants for each rule, computed on all cores. A cell is
    `None` where its invariant does not apply, and "undecided" where that is not settled.
    The rules may also be a map from their names."""
@overload
def survey(rules: object, columns: Iterable[str | PathLike[str]]) -> Table:
    """The same with these columns after `rule`. `survey_columns()` lists them, and "default",
    "all" and "complexity_N" for any length N may be among them."""

def survey_columns() -> Table:
    """The columns that a survey can have, with their meanings."""

@overload
def table(header: Iterable[str | PathLike[str]], rows: Iterable[Iterable[object]]) -> Table:
    """A table with these column titles, from a list of rows. `table[i]` is a row as a map, and
    `table["title"]` is a column as a list."""
@overload
def table(rows: Iterable[object]) -> Table:
    """The table whose rows are these maps."""

def target(return_words: ReturnWords) -> Word:
    """The word that the return words lead back to."""

def terminates_with_coincidence(balanced_pairs: BalancedPairs) -> bool:
    """Whether every pair has a coincidence among its descendants."""

def terms(sequence: ProperizationSequence) -> _builtins.list[Rule]:
    """The distinct terms of the sequence."""

@overload
def tikz(result: object) -> str:
    """TikZ source for the figure in a result, to paste into a paper."""
@overload
def tikz(result: object, **options: object) -> str:
    """The same with the options of `styled`."""

def tile_lengths(rule: Rule | str | Mapping[Any, Any]) -> ByLetter[int | Fraction | Algebraic]:
    """The natural lengths of the tiles, exactly: the left Perron eigenvector with least entry
    1."""

def tiles(form: PrimitiveForm) -> _builtins.list[Word]:
    """The word that each letter of the primitive rule stands for."""

def tiling(rule: Rule | str | Mapping[Any, Any]) -> Figure:
    """A strip of the tiling, with the tiles at their natural lengths."""

def tiling_flow(rule: Rule | str | Mapping[Any, Any]) -> TilingFlow:
    """The spectrum of the flow that translates tilings with tiles of natural lengths. It can
    differ from that of the subshift."""

def to_algebraic(perron: Perron) -> int | Fraction | Algebraic:
    """λ as an exact number. Such numbers take `+`, `-`, `*`, `/`, `**` and comparisons, with
    integers and with others in the same λ."""

def to_f64(number: SupportsFloat) -> float:
    """A number or a Perron eigenvalue as a decimal."""

def to_grout(rule: Rule | str | Mapping[Any, Any]) -> str:
    """The rule as Grout's export string, whose letters are always a, b, …."""

def to_json(value: object) -> str:
    """That data as JSON, on one line."""

def to_latex(rule: Rule | str | Mapping[Any, Any]) -> str:
    """The rule as LaTeX mathematics, without dollar signs."""

def total(occurrences: Occurrences) -> int | None:
    """How many occurrences there are in all, or `None` if there are infinitely many."""

def trace(rule: Rule | str | Mapping[Any, Any]) -> Trace:
    """The image and the kernel of the trace Ȟ¹ → ℝ, which integrates against the invariant
    measure. For the trace of the matrix, see `characteristic_polynomial`."""

def transitions(complex: BargeDiamond) -> _builtins.list[Word]:
    """The admitted words of two letters, which label the transitions."""

def transpose(matrix: Matrix) -> Matrix:
    """The matrix whose rows are this one's columns."""

def undecided(search: Search) -> _builtins.list[Record]:
    """The rules that neither passed nor failed, as maps with `rule` and `reason`."""

def union(items: Iterable[object], others: Iterable[object]) -> _builtins.list[Any]:
    """The set of items that are in either list."""

@overload
def values(eigenvalues: Eigenvalues) -> _builtins.list[Record]:
    """The distinct eigenvalues by descending modulus, as maps with `re`, `im`, `modulus`,
    `multiplicity`, `side` (−1, 0 or 1 for inside, on or outside the unit circle, exactly)
    and `factor` (a position in `factors`). `unit_circle` gives the side in words."""
@overload
def values(complexity: Complexity) -> _builtins.list[int]:
    """p(1), p(2), … as a list."""
@overload
def values(counts: FactorCounts) -> _builtins.list[int]:
    """The counts for the lengths 1, 2, … as a list."""

def verdict(comparison: Comparison) -> str:
    """The verdict with its reason. For a yes it is "renamed", "same subshift" or
    "homeomorphic". For a no it is "different ranks", "different ranks modulo", "different
    groups", "independent eigenvalues", "different minimal sets", "different asymptotic
    composants", "different discriminants", "different infinitesimals" or "no common derived
    sequence". Otherwise it is "not told apart"."""

@overload
def vertices(rauzy_graph: RauzyGraph) -> _builtins.list[Word]:
    """The vertices of a Rauzy graph."""
@overload
def vertices(complex: AndersonPutnam) -> _builtins.list[Word]:
    """The admitted words of two letters."""

def without_coincidence(overlaps: Overlaps) -> int:
    """How many overlaps lead to no coincidence. The spectrum is pure discrete exactly if none."""

@overload
def witness(recognizability: Recognizability) -> _builtins.list[Any] | None:
    """Two return words v, w with φⁿ(vw) ≠ φⁿ(wv) for every n, or `None` if the rule is
    periodic or they would pass the budget."""
@overload
def witness(comparison: Comparison) -> Witness | None:
    """The proof that the spaces are the same, or `None` if they are not known to be."""

@overload
def word(rule: Rule | str | Mapping[Any, Any], text: str | Sequence[str | int]) -> Word:
    """A word over the rule's letters. Words take `w[i]`, `==`, `+` to join and `**` to repeat."""
@overload
def word(text: str | Sequence[str | int]) -> Word:
    """A word that belongs to no rule, from its text or a list of its letters. Each character
    is a letter, unless commas or spaces separate the letters."""

def word_frequencies(rule: Rule | str | Mapping[Any, Any], length: SupportsIndex) -> WordFrequencies:
    """The exact frequencies of all admitted words of this length, under a primitive rule."""

@overload
def words(rule: Rule | str | Mapping[Any, Any], length: SupportsIndex) -> _builtins.list[Word]:
    """The admitted words of this length, in lexicographic order. A word is admitted if it
    occurs in some φᵏ(a). The rule need not be primitive."""
@overload
def words(return_words: ReturnWords) -> _builtins.list[Word]:
    """The return words as a list, by length and then lexicographically."""
@overload
def words(point: Point, length: SupportsIndex) -> _builtins.list[Word]:
    """The factors of this length of a fixed point or of its image, wherever they first occur."""
@overload
def words(word: Word, length: SupportsIndex) -> _builtins.list[Word]:
    """The factors of this length of a word."""
@overload
def words(factors: FactorList) -> _builtins.list[Word]:
    """The words of such a list, by length and then lexicographically."""
