"""scripts/check_witness.py accepts what `report` proves, and refuses it once it is damaged."""

import copy
import json
import runpy
import subprocess
import sys

import pytest
from client import BINARIES, ROOT

SCRIPT = ROOT / "scripts" / "check_witness.py"
CHECKER = runpy.run_path(SCRIPT)
CHACON = ["Chacon", "0 -> 0012, 1 -> 12, 2 -> 012"]
KINDS = [
    ("renaming", ["a -> ab, b -> a", "x -> y, y -> yx"]),
    ("empty", ["a -> b, b -> a", "a -> a"]),
    ("periods", ["a -> ab, b -> ab", "a -> aab, b -> aab"]),
    ("periods", ["a -> aba, b -> bab", "a -> aba, b -> b"]),
    ("return_words", ["a -> ab, b -> a", "a -> aab, b -> ab"]),
    ("return_words", ["a -> ac, b -> ab, c -> acbc", "a -> ab, b -> acb, c -> acbd, d -> abd"]),
    ("return_words", ["a -> ab, b -> ca, c -> a", "a -> ba, b -> ac, c -> a"]),
    ("return_words", CHACON),
    ("return_words", ["a->abc,b->ac,c->b", "period doubling", "--coding", "a->0,b->1,c->0"]),
]


def report(*arguments):
    return json.loads(subprocess.check_output([BINARIES / "report", *arguments, "--json"]))


def is_accepted(result):
    try:
        return CHECKER["check_all"](result) > 0
    except CHECKER["Refused"]:
        return False


@pytest.mark.parametrize("kind, arguments", KINDS)
def test_each_kind_is_accepted_but_not_for_another_rule(kind, arguments):
    result = report("compare", *arguments)
    assert result["witness"]["kind"] == kind and is_accepted(result)
    result["rules"][1] = {"alphabet": ["a", "b"], "images": [list("abbb"), list("baa")]}
    assert not is_accepted(result)


def test_every_reference_pair_that_is_the_same_is_accepted():
    lines = (ROOT / "tests/data/pairs.jsonl").read_text(encoding="utf-8").splitlines()
    same = [row["rules"] for row in map(json.loads, lines) if row["truth"] != "not_homeomorphic"]
    assert len(same) > 50
    assert [rules for rules in same if not is_accepted(report("compare", *rules))] == []


def test_the_atlas_has_192_spaces_and_a_witness_for_every_other_rule():
    atlas = report("classify", "--from", ROOT / "examples" / "atlas-rules.txt")
    assert (len(atlas["rules"]), atlas["class_count"], atlas["complete"]) == (801, 192, True)
    assert CHECKER["check_all"](atlas) == 801 - 192


def letters(value):
    """Each place in nested lists that holds a number."""
    for index, item in enumerate(value):
        yield from letters(item) if isinstance(item, list) else [(value, index)]


def test_any_changed_letter_of_a_cut_or_a_period_is_refused():
    result, count = report("compare", *CHACON), 0
    for derivation in (it for chain in result["witness"]["chains"] for it in chain):
        for word, index in letters([derivation[key] for key in ["letters", "cuts", "period"]]):
            word[index] ^= 1
            assert not is_accepted(result)
            word[index] ^= 1
            count += 1
    assert count > 50 and is_accepted(result)


def test_a_stronger_claim_or_a_space_that_is_not_minimal_is_refused():
    result = report("compare", *CHACON)
    stronger = copy.deepcopy(result) | {"verdict": "same_subshift"}
    stronger["witness"]["renaming"] = [["0", "0"], ["1", "1"]]
    assert not is_accepted(stronger)
    result["rules"][0]["alphabet"].append("c")
    result["rules"][0]["images"].append(["c", "c"])
    assert not is_accepted(result)


def test_the_script_runs_alone():
    def run(result):
        command = [sys.executable, "-I", SCRIPT]
        return subprocess.run(command, input=json.dumps(result), capture_output=True, text=True)

    assert run(report("compare", *CHACON)).stdout == "Witnesses checked and correct: 1\n"
    refused = run(report("compare", "Fibonacci", "Thue-Morse"))
    assert refused.returncode == 1 and "no witness" in refused.stderr
