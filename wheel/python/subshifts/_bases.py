"""The class from which each kind of result gets its protocols, where `Result` is not enough."""

from . import _algebra, _native, _sequences, _words
from ._results import Result

BASES: dict[str, type[Result]] = {
    **dict.fromkeys(_native.SEQUENCE_KINDS, _sequences.SequenceBase),
    **dict.fromkeys(["algebraic", "perron"], _algebra.NumberBase),
    **dict.fromkeys(["dynamical eigenvalues", "subgroup"], _algebra.GroupBase),
    "coding": _words.MorphismBase,
    "eigenvalues": _algebra.EigenvaluesBase,
    "matrix": _algebra.MatrixBase,
    "occurrences": _sequences.OccurrencesBase,
    "point": _sequences.PointBase,
    "polynomial": _algebra.PolynomialBase,
    "rule": _words.RuleBase,
    "word": _words.WordBase,
    "word frequencies": _sequences.FrequenciesBase,
}
