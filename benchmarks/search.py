"""`report search` beside its peers, and on two threads. Run it through scripts/benchmark."""

import json
import subprocess
import tempfile
import time
from pathlib import Path

from measure import FIRST_RELEASE, REPORT, Command, cpu_seconds

REPEATS = 3
BASELINE = REPORT.parent / "examples" / "search_baseline"


def search(program: Path, letters: int, length: int, *more: str, threads: int = 1) -> Command:
    bounds = [f"--letters={letters}", f"--max-length={length}", f"--threads={threads}"]
    return [program, "search", *bounds, "--json", "--no-checkpoint", *more]


def can_run(instructions: str) -> bool:
    trial = search(REPORT, 2, 4, f"--instructions={instructions}")
    return subprocess.run(trial, capture_output=True).returncode == 0


def compare(work: str, ours: Command, name: str, peer: Command) -> None:
    with tempfile.TemporaryDirectory() as folder:
        runs = [(ours, Path(folder) / "ours"), (peer, Path(folder) / "peer")]
        # In turns, so that a slow spell of the machine falls on both.
        rounds = [[cpu_seconds(*run) for run in runs] for _ in range(REPEATS)]
        depths, expected = (json.loads(output.read_bytes())["depths"] for _, output in runs)
    if depths != expected:
        raise SystemExit(f"The depths differ from those of {name}")
    now, other = (min(seconds) for seconds in zip(*rounds, strict=True))
    each = f"{now / sum(depths.values()) * 1e9:.0f} ns"
    print(
        f"| {work} | {now:.3g} s | {each} | {name}: {other:.3g} s | {other / now:.1f} |", flush=True
    )


def compare_threads() -> None:
    outputs: set[bytes] = set()

    def wall_seconds(threads: int) -> float:
        start = time.perf_counter()
        command = search(REPORT, 3, 15, threads=threads)
        outputs.add(subprocess.run(command, capture_output=True, check=True).stdout)
        return time.perf_counter() - start

    rounds = [[wall_seconds(1), wall_seconds(2)] for _ in range(REPEATS)]
    if len(outputs) > 1:
        raise SystemExit("The results on one thread and on two differ")
    one, two = (min(seconds) for seconds in zip(*rounds, strict=True))
    print(f"| Two threads, on the wall | {two:.3g} s | | one: {one:.3g} s | {one / two:.2f} |")


def main() -> None:
    print("| Work | Time | For each rule | Peer | Times faster |\n| --- | --- | --- | --- | --- |")
    for instructions in ["avx2", "neon", "avx512"]:
        if not can_run(instructions):
            print(f"| NOT MEASURED: this processor has no {instructions} | | | | |")
            continue
        for letters, length in [(3, 15), (4, 12)]:
            work = f"{letters} letters to length {length}, {instructions}"
            ours = search(REPORT, letters, length, f"--instructions={instructions}")
            if instructions == "avx512":
                compare(work, ours, "first release", search(FIRST_RELEASE, letters, length))
            else:
                compare(work, ours, "baseline", [BASELINE, str(length), str(letters)])
    ours, first = (
        search(program, 3, 12, "--check=spectrum") for program in [REPORT, FIRST_RELEASE]
    )
    compare("The spectrum, 3 letters to length 12", ours, "first release", first)
    compare_threads()


if __name__ == "__main__":
    main()
