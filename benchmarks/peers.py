"""Subshift beside SageMath, FLINT and pdflatex, on one thread. Run it through scripts/benchmark."""

import importlib
import json
import subprocess
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

import flint
from measure import REPORT, Command, cpu_seconds, json_lines, manifest, random_rule, reference_rules

# These must be loaded before any part of Sage.
for package in ["combinat", "modules", "flint", "pari", "graphs"]:
    importlib.import_module(f"passagemath_{package}")
WordMorphism = importlib.import_module("sage.combinat.words.morphism").WordMorphism
QQbar = importlib.import_module("sage.rings.qqbar").QQbar

T = TypeVar("T")


def timed(work: Callable[[], T]) -> tuple[float, T]:
    before = time.process_time()
    result = work()
    return time.process_time() - before, result


def agree(what: str, ours: object, theirs: object) -> None:
    if ours != theirs:
        raise SystemExit(f"The answers differ on {what}:\n{ours}\n{theirs}")


def row(work: str, ours: float, theirs: float, ratio: str) -> None:
    print(f"| {work} | {ours:.3g} s | {theirs:.3g} s | {ratio} |", flush=True)


def sage_facts(rule: str) -> dict[str, Any]:
    # Sage would leave a letter that occurs in no image out of the codomain.
    morphism = WordMorphism(rule, codomain=WordMorphism(rule).domain())
    polynomial = morphism.incidence_matrix().charpoly()
    facts = {"primitive": morphism.is_primitive(), "characteristic_polynomial": list(polynomial)}
    if facts["primitive"]:
        roots = [(root, f) for f, _ in polynomial.factor() for root, _ in f.roots(QQbar)]
        _, minimal = max((pair for pair in roots if pair[0].imag() == 0), key=lambda p: p[0].real())
        pisot = sum(abs(root) >= 1 for root, f in roots if f == minimal) == 1
        facts |= {
            "perron_polynomial": list(minimal),
            "pisot": pisot,
            "irreducible_pisot": pisot and minimal == polynomial,
            "complexity": [len(morphism.language(n)) for n in range(1, 13)],
        }
    return facts


def against_sage(folder: Path) -> None:
    rules, listing, output = reference_rules(), folder / "rules.txt", folder / "out"
    listing.write_text("\n".join(rules))
    sage_facts(rules[0])  # Sage finishes importing on first use.
    theirs, expected = timed(lambda: [sage_facts(rule) for rule in rules])
    show: Command = [REPORT, "show", "--from", listing, "--json", "--threads", "1"]
    for work, options in [
        ("400 rules, `--sections matrix,words`", ["--sections", "matrix,words"]),
        ("400 rules, the default sheet", []),
    ]:
        ours = cpu_seconds([*show, *options], output, repeats=5)
        for rule, sheet, facts in zip(rules, json_lines(output), expected, strict=True):
            agree(rule, {key: sheet[key] for key in facts}, facts)
        row(work, ours, theirs, f"{theirs / ours:.0f} times faster than Sage")

    rule = "a->ab,b->ba"
    theirs, count = timed(lambda: len(WordMorphism(rule).language(5000)))
    show = [REPORT, "show", rule, "--json", "--sections", "words", "--complexity-at", "5000"]
    ours = cpu_seconds(show, output, repeats=5)
    agree("p(5000)", json_lines(output)[0]["complexity_at"]["5000"], count)
    row("p(5000) of Thue–Morse", ours, theirs, f"{theirs / ours:.0f} times faster than Sage")


def against_flint(letters: int) -> None:
    example = REPORT.parent / "examples" / "characteristic_polynomial"
    rule = random_rule(seed=letters, letters=letters, length=9)
    ours = json.loads(subprocess.check_output([example, rule]))
    matrix = flint.fmpz_mat(ours["matrix"])
    runs = [timed(lambda: matrix.charpoly().factor()[1]) for _ in range(5)]
    theirs = min(seconds for seconds, _ in runs)
    factors = [[[int(c) for c in f.coeffs()], n] for f, n in runs[0][1]]
    agree(rule, sorted(ours["factors"]), sorted(factors))
    work = f"Factored characteristic polynomial, {matrix.nrows()} rows"
    row(work, ours["seconds"], theirs, f"{ours['seconds'] / theirs:.2f} of FLINT's time")


def against_pdflatex(folder: Path) -> None:
    source = folder / "hundred.toml"
    source.write_text(manifest(100))
    build: Command = [REPORT, "build", source, "--out", folder, "--format"]
    ours = cpu_seconds([*build, "tex"], folder / "out", repeats=3)
    theirs = cpu_seconds([*build, "tex,pdf"], folder / "out") - ours
    row("100 entries to PDF", ours, theirs, f"{ours / theirs:.1%} of pdflatex's time")


def main() -> None:
    print("| Work | Subshift | Peer | Ratio |\n| --- | --- | --- | --- |")
    with tempfile.TemporaryDirectory() as folder:
        against_sage(Path(folder))
        for letters in [14, 19, 26]:
            against_flint(letters)
        against_pdflatex(Path(folder))


if __name__ == "__main__":
    main()
