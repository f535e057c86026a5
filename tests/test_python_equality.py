"""`==`, sets and grouping go by the mathematical object, and never take undecided for no."""

import itertools
import pickle
from collections import Counter
from fractions import Fraction

import pandas
import pytest
import subshifts as ss

FIB, TM, TRIBONACCI = map(ss.rule, ["Fibonacci", "Thue-Morse", "Tribonacci"])
RULES = list(ss.rules(letters=2, max_image_length=3, aperiodic=True))
LARGER = list(ss.rules(letters=3, max_image_length=3, aperiodic=True, random=40, seed=1))


def assert_same(a, b):
    assert a == b and b == a and not a != b  # noqa: SIM202
    assert hash(a) == hash(b) and len(ss.set([a, b])) == 1


def test_a_power_changes_no_invariant():
    for rule in RULES:
        square = rule**2
        assert_same(rule.cohomology(), square.cohomology())
        assert_same(rule.cohomology(), square.cohomology().group())
        assert_same(rule.dynamical_eigenvalues(), square.dynamical_eigenvalues())
        assert_same(rule.frequency_module(), square.frequency_module())
        assert_same(rule.complexity(9), square.complexity(9))
        assert_same(rule.periodic_points()[0], square.periodic_points()[0])


def test_groups_fall_into_their_classes_of_isomorphism():
    groups = [rule.cohomology() for rule in RULES]
    counts = Counter(groups)
    assert sorted(counts.values()) == sorted(Counter(it.key() for it in groups).values())
    assert sorted(counts.values()) == sorted(ss.count_by(groups)["count"])
    assert all(a.is_isomorphic(b) is False for a, b in itertools.combinations(counts, 2))
    assert TM.cohomology() == ss.cohomology("period doubling") != FIB.cohomology()


def test_groups_of_numbers_differ_just_if_a_number_tells_them_apart():
    groups = list({str(it): it for it in (rule.frequency_module() for rule in RULES)}.values())
    numbers = [
        Fraction(1, 6**k) * x for group in groups for x in group.generators() for k in range(3)
    ]
    numbers += [Fraction(1, p**k) for p in [2, 3, 5] for k in [1, 2, 5]]
    members = [[x in group for x in numbers] for group in groups]
    for (g, a), (h, b) in itertools.combinations(zip(groups, members, strict=True), 2):
        assert (g == h) == (a == b), (g, h)


def test_different_groups_of_numbers_look_different():
    rules = [TRIBONACCI, ss.rule("a -> b, b -> c, c -> ab")]
    shown = [f"ℤ[λ], where λ³ − {rest} = 0" for rest in ["λ² − λ − 1", "λ − 1"]]
    assert [str(rule.dynamical_eigenvalues()) for rule in rules] == shown
    assert ss.survey(rules, ["dynamical_eigenvalues"])["dynamical_eigenvalues"] == shown
    assert str(TRIBONACCI.frequency_module()) == str(TRIBONACCI.trace()) == shown[0]


def test_a_group_of_numbers_is_one_formula_for_sages_latex():
    assert TM.frequency_module()._latex_() == r"\tfrac{1}{3}\mathbb{Z}[1/2]"
    cubic = TRIBONACCI.frequency_module()._latex_()
    assert cubic.startswith(r"\mathbb{Z}[\lambda]") and "where" in cubic and "$" not in cubic


def test_numbers_in_different_fields_compare_exactly():
    for rule in LARGER:
        square = (rule**2).perron()
        assert_same(rule.perron() ** 2, square)
        assert rule.perron() ** 2 - Fraction(1, 10**80) < square != rule.perron()
    numbers = [rule.perron() for rule in LARGER]
    assert [float(x) for x in sorted(numbers)] == sorted(map(float, numbers))
    assert len(set(numbers)) == len({round(float(x), 9) for x in numbers})


def test_points_that_part_late_are_never_equal():
    def point(run):
        return ss.fixed_point(f"a -> a b^{run} a, b -> b", "a")

    assert point(500) != point(501) and len({point(500), point(501), point(500)}) == 2
    with pytest.raises(ss.UndecidedError, match="first 10000 items"):
        assert point(20_000) != point(20_001)


@pytest.mark.parametrize(
    "a, b",
    [
        (FIB.spectrum(), TRIBONACCI.spectrum()),
        (TRIBONACCI.frequency_module(), (TRIBONACCI**2).frequency_module()),
    ],
)
def test_what_is_undecided_is_an_error_with_a_way_out(a, b):
    for ask in [lambda: a == b, lambda: {a, b}, lambda: ss.count_by([a, b])]:
        with pytest.raises(ss.UndecidedError, match="hint: compare or group by"):
            ask()
    assert_same(a, pickle.loads(pickle.dumps(a)))


def test_results_with_items_equal_their_lists():
    assert FIB.complexity(3) == [2, 3, 4] != TM.complexity(3)
    assert TM.abelian_complexity(4) == [2, 3, 2, 3] and TM.squares(2) == ["00", "11"]
    assert FIB.return_words() == ["0", "01"] and FIB.matrix() == [[1, 1], [1, 0]]
    assert ss.morphism("1 -> 0, 0 -> 01") == FIB


def test_figures_go_by_what_they_draw():
    assert TRIBONACCI.rauzy_fractal(99) == TRIBONACCI.rauzy_fractal(99)
    assert TRIBONACCI.rauzy_fractal(99) != ss.rauzy_fractal("flipped Tribonacci", 99)


def test_pandas_groups_by_verdicts_that_may_be_undecided():
    frame = pandas.DataFrame(ss.survey(["a -> bb, b -> abba", TM, FIB, TRIBONACCI]))
    sizes = frame.groupby("pure_discrete_spectrum").size()
    assert list(sizes.items()) == [(False, 1), (True, 2), (ss.UNDECIDED, 1)]
