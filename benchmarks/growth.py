"""How time and memory grow with the input. Run it through scripts/benchmark."""

import tempfile
from pathlib import Path

from measure import REPORT, Command, cpu_seconds, manifest, random_rule, reference_rules


def measure(folder: Path, work: str, arguments: Command, needed: str = "") -> None:
    # A child of this process would inherit its peak memory, so GNU time stands between.
    memory, output = folder / "memory", folder / "out"
    seconds = cpu_seconds(["time", "-f", "%M", "-o", memory, REPORT, *arguments], output)
    if needed and needed not in output.read_text(encoding="utf-8"):
        raise SystemExit(f"{work}: the answer lacks {needed}")
    print(f"| {work} | {seconds:.3g} s | {int(memory.read_text()) / 1000:.0f} MB |", flush=True)


def show(folder: Path, work: str, rules: list[str], options: Command, needed: str) -> None:
    listing = folder / "rules.txt"
    listing.write_text("\n".join(rules))
    measure(folder, work, ["show", "--from", listing, "--json", "--threads", "1", *options], needed)


def main(folder: Path) -> None:
    print("| Input | Time | Peak memory |\n| --- | --- | --- |")
    for letters in [26, 100, 260]:
        rule = random_rule(seed=1, letters=letters, length=8)
        show(folder, f"{letters} letters, the default sheet", [rule], [], '"rank_mod_p"')
    for length in [10**4, 10**5]:
        rule = random_rule(seed=1, letters=4, length=length)
        show(folder, f"Images of up to {length:,} letters", [rule], [], '"rank_mod_p"')
    for terms in [10**5, 10**6]:
        options: Command = ["--sections", "words", "--terms", str(terms)]
        show(folder, f"p(1), …, p({terms:,}) of Thue–Morse", ["a->ab,b->ba"], options, "complexity")
    for count in [10**4, 10**5]:
        rules = reference_rules() * (count // 400)
        show(folder, f"{count:,} rules, the default sheet", rules, [], "")
    for entries in [100, 1000]:
        source = folder / "many.toml"
        source.write_text(manifest(entries))
        build: Command = ["build", source, "--out", folder, "--format", "tex"]
        measure(folder, f"{entries:,} entries to LaTeX", build)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch))
