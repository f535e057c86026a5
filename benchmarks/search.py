"""`report search` beside a plain baseline, on 3 letters. Run it through scripts/benchmark."""

import json
import subprocess
import time

from measure import REPORT, Command

MAX_LENGTH = "15"
REPEATS = 5
BASELINE: Command = [REPORT.parent / "examples" / "search_baseline", MAX_LENGTH]
SEARCH: Command = [REPORT, "search", "--letters", "3", "--max-length", MAX_LENGTH, "--json"]


def timed(command: Command) -> tuple[float, dict[str, int]]:
    """The time on the wall, since threads are compared, and the depths that were found."""
    start = time.perf_counter()
    output = subprocess.run(command, capture_output=True, check=True)
    return time.perf_counter() - start, json.loads(output.stdout)["depths"]


def main() -> None:
    baseline, expected = min((timed(BASELINE) for _ in range(2)), key=lambda run: run[0])
    rules = sum(expected.values())
    print(f"| {rules:,} rules | Time | For each rule | Against the baseline |")
    print("| --- | --- | --- | --- |")

    def row(name: str, seconds: float) -> None:
        each, ratio = seconds / rules * 1e9, baseline / seconds
        print(f"| {name} | {seconds:.3g} s | {each:.0f} ns | {ratio:.1f} times |", flush=True)

    row("The baseline", baseline)
    for name, threads in [("One thread", "1"), ("Two threads", "2")]:
        runs = [timed([*SEARCH, "--threads", threads]) for _ in range(REPEATS)]
        if any(depths != expected for _, depths in runs):
            raise SystemExit(f"{name}: the depths differ from the baseline's")
        row(name, min(seconds for seconds, _ in runs))


if __name__ == "__main__":
    main()
