"""The Python module feels written for Python."""

import copy
import decimal
import itertools
import json
import math
import pickle
import re
import subprocess
import sys
import warnings
from concurrent.futures import ProcessPoolExecutor
from fractions import Fraction

import numpy
import pandas
import pytest
import subshifts as ss
from client import BINARIES, ROOT

TM = ss.rule("a -> ab, b -> ba")
FIB = ss.rule("a -> ab, b -> a")


def test_a_rule_is_a_text_a_name_or_a_dict():
    assert ss.rule({"a": "ab", "b": "ba"}) == ss.rule({"b": ["b", "a"], "a": ("a", "b")}) == TM
    assert ss.rule({0: [0, 1], 1: [1, 0]}) == ss.rule("Thue-Morse") != TM
    assert ss.rule(TM.to_dict()) == eval(repr(TM), vars(ss)) == TM
    assert len({TM, ss.rule("b -> ba, a -> ab"), FIB}) == 2
    assert ss.rule(["ab", "ba"]) == ss.Rule("a -> ab, b -> ba") == TM and TM["b"] == "ba"
    assert numpy.array([TM, FIB]).shape == pandas.Series([TM, FIB]).shape == (2,)


def test_morphisms_compose_with_rules():
    coding = ss.morphism("a -> 0, b -> 11")
    assert (coding * FIB * TM)("ab") == coding(FIB(TM("ab"))) == "01100011"


def test_only_methods_that_can_work_are_offered():
    assert {"survey", "apply", "latex"} <= set(dir(TM))
    assert not {"survey", "apply", "morphism", "max", "plot"} & set(dir(TM.cohomology()))


def test_occurrences_are_a_sequence_of_positions():
    text, found = TM("a", 8), TM.fixed_point().occurrences("bb")
    positions = [at for at in range(200) if text.startswith("bb", at)]
    assert found[: len(positions)] == positions and found[3] == positions[3]
    assert found[1:9:3] == positions[1:9:3]
    assert [at for at in range(-2, 200) if at in found] == positions
    assert list(itertools.islice(found, 5)) == positions[:5]
    assert "abba" in TM.fixed_point() and "bbb" not in TM.fixed_point()
    once = ss.fixed_point("a -> abc, b -> c, c -> c").occurrences("b")
    assert (list(once), len(once), once[:9], bool(once)) == ([1], 1, [1], True)


def test_an_infinite_sequence_refuses_to_become_a_list():
    for endless in [FIB.fixed_point(), FIB.fixed_point().occurrences("a")]:
        for gather in [list, tuple, sorted]:
            with pytest.raises(ValueError, match="infinitely many"):
                gather(endless)


def test_other_results_have_their_items():
    assert dict(TM.word_frequencies(2))["ab"] == TM.word_frequencies(2)["ab"] == Fraction(1, 3)
    assert list(FIB.special_factors(2)) == ["ab", "ba"] and FIB.return_words()[-1] == "ab"
    for rule in [TM, ss.rule("Tribonacci"), ss.rule("Rudin-Shapiro"), ss.rule("a->a,b->ab")]:
        assert numpy.poly(list(rule.eigenvalues())) == pytest.approx(numpy.poly(rule.matrix()))
    assert all(type(x) is float for x in FIB.eigenvalues())


def test_results_are_pythons_own_values():
    for value, wanted in [
        (FIB.complexity_at(10**30), 10**30 + 1),
        (FIB.determinant(), -1),
        (TM.frequency("aa"), Fraction(1, 6)),
        (FIB.is_primitive(), True),
        (FIB.constant_length(), None),
        (FIB.alphabet(), ["a", "b"]),
        (FIB.pisot_class(), "irreducible Pisot"),
    ]:
        assert value == wanted and type(value) is type(wanted)
    assert dict(TM.frequencies()) == {"a": Fraction(1, 2), "b": Fraction(1, 2)}
    assert json.loads(json.dumps(TM.sheet().data()))["cohomology"]["summands"] == [1, 2]
    assert json.dumps(FIB.words(2)) == '["aa", "ab", "ba"]'


def test_arguments_may_be_named():
    assert ss.complexity_at(n=10, rule="Fibonacci") == FIB.complexity_at(n=10) == 11
    assert FIB.sheet(sections=["words"], terms=3).data()["complexity"] == [2, 3, 4]
    with pytest.raises(TypeError, match=r"does not take \(rule, m=integer\)"):
        FIB.complexity_at(m=10)
    with pytest.raises(TypeError, match="did you mean `letters`"):
        ss.rules(leters=2, max_image_length=2)


def test_words_and_fixed_points_behave_as_strings_do():
    text = "a"
    for _ in range(8):
        text = "".join({"a": "ab", "b": "a"}[letter] for letter in text)
    word, point = FIB("a", 8), FIB.fixed_point("a")
    assert (word, len(word), list(word), word[-1]) == (text, len(text), list(text), text[-1])
    for part in [slice(5), slice(3, 9), slice(-4, None), slice(9, 3), slice(None, None, -2)]:
        assert word[part] == text[part]
    assert (point[:20], point[3:20:4], point[7]) == (text[:20], text[3:20:4], text[7])
    assert [letter for letter, _ in zip(point, text, strict=False)] == list(text)
    assert "aab" in word and "bb" not in word and word + "a" == text + "a"
    assert set(FIB.words(3)) == set(ss.words("b -> a, a -> ab", 3)) == {"aab", "aba", "baa", "bab"}
    assert point[10**18 : 10**18 + 5] == point.slice(10**18, 5)
    named = ss.apply("in -> in out, out -> in", "in out")
    assert (len(named), list(named), "out" in named, "ou" in named) == (
        3,
        ["in", "out", "in"],
        True,
        False,
    )


def test_searches_in_a_word_go_by_letters_of_any_length():
    long, short = ss.apply("10 -> 10 0, 0 -> 10", "10", 5), str(FIB("a", 5))
    for factor, plain in [("10", "a"), ("0 10 10", "baa"), ("0 0", "bb"), ("7", "c"), ("", "")]:
        assert (factor in long) == (plain in short)
        for name in ["find", "rfind", "startswith", "endswith"]:
            for bounds in [(), (3,), (2, -2)]:
                assert getattr(long, name)(factor, *bounds) == getattr(short, name)(plain, *bounds)
    assert "0" not in long[:1] and long.index("0") == 1 and long.startswith(("0", "10"))


def test_every_digit_that_is_formatted_is_right():
    tau = FIB.perron()
    with decimal.localcontext(prec=200):
        exact = (1 + decimal.Decimal(5).sqrt()) / 2
        for power, sign in itertools.product([1, 100, -100, 2000, -2000], [1, -1]):
            for form in [".30e", "+.25g"] + [".30f", ",.2f", ">50.20%"] * (abs(power) < 999):
                assert format(sign * tau**power, form) == format(sign * exact**power, form)
    assert (f"{TM.perron():.20f}", f"{tau:.3e}") == ("2.00000000000000000000", "1.618e+00")


def test_a_set_is_no_image_and_equal_sets_are_one_key():
    with pytest.raises(ValueError, match="the value for a is a set"):
        ss.rule({"a": {"a", "b"}, "b": "a"})
    # These two sets iterate in different orders.
    assert ss.count_by([1, 2], key=lambda n: {0, 8} if n == 1 else {8, 0})["count"] == [2]


def test_exact_numbers_mix_with_pythons():
    tau = FIB.perron()
    assert tau**2 == tau + 1 and 1 / tau == tau - 1 and tau * Fraction(1, 2) < 1
    assert (math.floor(100 * tau), round(tau, 3), f"{tau:.2f}") == (161, 1.618, "1.62")
    assert float(tau) == pytest.approx((1 + 5**0.5) / 2)
    assert sum(FIB.frequencies()) == 1 and FIB.frequencies()["a"] == tau - 1
    assert len({tau, tau + 0, ss.perron("Fibonacci"), ss.perron("Tribonacci"), TM.perron(), 2}) == 3
    assert FIB.characteristic_polynomial()(tau) == 0
    assert FIB.characteristic_polynomial()(FIB.matrix()) == [[0, 0], [0, 0]]
    assert (divmod(tau, 1), 3 // tau, 2 % tau, +tau) == ((1, tau - 1), 1, 2 - tau, tau)
    assert numpy.log(tau) == math.log(tau)


def test_matrices_go_to_and_from_numpy():
    matrix = ss.matrix("a -> abb, b -> a")
    array = numpy.array(matrix)
    assert array.dtype == numpy.int64 and array.tolist() == [[1, 1], [2, 0]] and matrix[1, 0] == 2
    assert ss.matrix(array @ array) == matrix @ matrix
    assert numpy.array(matrix**100)[0, 0] == (2**101 + 1) // 3
    assert FIB.complexity_at(numpy.int32(5)) == 6
    assert matrix[:, 0] == [1, 2] and matrix[1:] == [[2, 0]] and matrix @ [3, 4] == [7, 6]
    assert FIB.matrix() * FIB.frequencies() == [FIB.perron() * x for x in FIB.frequencies()]


@pytest.mark.parametrize(
    "call, kind, builtin, hint",
    [
        (lambda: ss.rule("fibonnaci"), ss.InputError, ValueError, "Fibonacci"),
        (lambda: ss.rule("a -> ab, b -> ac"), ss.InputError, ValueError, "^"),
        (lambda: FIB.words("three"), ss.ArgumentError, TypeError, "words(rule, length"),
        (lambda: FIB("ab")[9], ss.PositionError, IndexError, "among 3"),
        (lambda: FIB.perron() / 0, ss.DivisionByZeroError, ZeroDivisionError, "zero"),
        (lambda: ss.perron("a -> ab, b -> b"), ss.NotApplicableError, ValueError, "primitive"),
        (lambda: FIB**200, ss.OverBudgetError, RuntimeError, "set_effort(10)"),
        (lambda: FIB.save_json("/dev/null/x.json"), ss.FileError, OSError, "x.json"),
    ],
)
def test_exceptions_come_by_kind_with_the_hint(call, kind, builtin, hint):
    with pytest.raises(kind) as caught:
        call()
    assert isinstance(caught.value, builtin) and hint in str(caught.value)
    assert str(pickle.loads(pickle.dumps(caught.value))) == str(caught.value)


def test_an_undecided_verdict_is_never_silently_false():
    # Neither Pisot nor of constant length, nor weakly mixing: no theorem applies.
    verdicts = [rule.spectrum().is_pure_discrete() for rule in ss.rules(**SMALL)]
    assert {repr(verdict) for verdict in verdicts} == {"True", "False", "undecided"}
    with pytest.raises(ss.UndecidedError):
        list(filter(None, verdicts))
    with pytest.raises(TypeError, match="neither true nor false"):
        bool(TM.spectrum())
    assert pickle.loads(pickle.dumps(ss.UNDECIDED)) is ss.UNDECIDED


SMALL = {"letters": 2, "max_image_length": 4, "primitive": True}


def test_rules_come_lazily_and_a_survey_is_a_data_frame():
    assert str(next(iter(ss.rules(letters=6, max_image_length=9)))).startswith("a -> ")
    rules = ss.rules(**SMALL)
    frame = pandas.DataFrame(ss.survey(rules))
    assert len(rules) == len(frame) == 660 and (frame["rank"] == 3).sum() == 120
    assert list(frame["rank"]) == [rule.cohomology().rank() for rule in rules]
    counts = ss.count_by(rules, lambda rule: rule.cohomology().rank())
    assert dict(zip(counts["key"], counts["count"], strict=True)) == dict(
        frame["rank"].value_counts()
    )
    assert len(ss.table(frame[frame["rank"] == 3])) == 120


def test_searches_and_reports(tmp_path):
    found = ss.search(letters=3, max_length=8).data()
    command = [BINARIES / "report", "search", "--letters=3", "--max-length=8"]
    expected = subprocess.check_output([*command, "--json", "--no-checkpoint"])
    assert found == json.loads(expected)
    ss.report([TM, "Fibonacci"], tmp_path / "notes.pdf", title="Two classics")
    text = subprocess.check_output(["pdftotext", tmp_path / "notes.pdf", "-"], text=True)
    assert "Two classics" in text and "Fibonacci" in text


def test_what_was_passed_over_is_a_warning_at_the_callers_line():
    with pytest.warns(ss.ReadingWarning) as caught:
        assert ss.rule("Let f be the morphism a -> ab, b -> a. See the next section.") == FIB
    assert caught[0].filename == __file__
    with warnings.catch_warnings(action="error"):
        ss.rule("a -> ab, b -> a")


def test_arguments_that_may_mislead_get_a_warning():
    rule = ss.rule("1 -> 132, 2 -> 1, 3 -> 3")
    with pytest.warns(ss.ReadingWarning, match='give the start "31"'):
        assert rule.fixed_point(3)[:7] == "3"
    with pytest.warns(ss.ReadingWarning, match="`pisot` false"):
        assert len(ss.rules(letters=2, max_image_length=2, pisot=False)) == 36
    with warnings.catch_warnings(action="error"):
        assert rule.fixed_point("31")[:7] == "3132313"
        assert ss.fixed_point("a -> ab, b -> b", "b")[:7] == "b"


def test_results_travel_between_processes():
    with ProcessPoolExecutor(2) as pool:
        assert list(pool.map(ss.cohomology, [TM, FIB])) == [TM.cohomology(), FIB.cohomology()]
    assert copy.deepcopy({"rule": TM}) == {"rule": TM}


def test_stored_pickles_open():
    stored = pickle.loads((ROOT / "tests/data/format-1/results.pickle").read_bytes())
    assert len(stored) > 10
    for expression, value in stored.items():
        assert value == eval(expression), expression


def test_results_are_as_rich_as_in_the_kernel(kernel):
    for cell, value in [("TM", TM), ("TM.cohomology()", TM.cohomology())]:
        assert kernel.run(f"TM = {TM}\n{cell}").data == value._repr_mimebundle_()


def test_latex_for_sage_is_the_opening_formula():
    assert FIB.cohomology()._latex_() == r"\check{H}^{1}(\Omega)\cong\mathbb{Z}^{2}"
    assert FIB.cohomology().group()._latex_() == r"H\cong\mathbb{Z}^{2}"
    assert FIB._latex_() == FIB.to_latex()


def test_sages_names_work_or_lead_to_ours():
    for theirs, ours in [
        ("incidence_matrix", "matrix"),
        ("language", "words"),
        ("reversal", "reverse"),
    ]:
        for owner in [TM, ss]:
            with pytest.raises(AttributeError, match=f"did you mean `{ours}`"):
                getattr(owner, theirs)


def test_importing_needs_nothing_but_python():
    code = "import subshifts as ss; print(ss.cohomology('Thue-Morse'))"
    assert subprocess.check_output([sys.executable, "-S", "-c", code], text=True) == "ℤ ⊕ ℤ[1/2]\n"


def test_the_examples_in_the_manual_run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for page in ["README.md", "docs/python.md"]:
        blocks = re.findall(r"```python\n(.*?)```", (ROOT / page).read_text("utf-8"), re.DOTALL)
        assert blocks
        exec("\n".join(blocks), {})
