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
    commands = {
        "The baseline": BASELINE,
        "One thread": [*SEARCH, "--threads", "1"],
        "Two threads": [*SEARCH, "--threads", "2"],
    }
    # In turns, so that a slow spell of the machine falls on all of them.
    rounds = [[timed(command) for command in commands.values()] for _ in range(REPEATS)]
    expected = rounds[0][0][1]
    if any(depths != expected for runs in rounds for _, depths in runs):
        raise SystemExit("The depths differ from the baseline's")
    rules = sum(expected.values())
    times = [min(seconds for seconds, _ in runs) for runs in zip(*rounds, strict=True)]
    print(f"| {rules:,} rules | Time | For each rule | Against the baseline |")
    print("| --- | --- | --- | --- |")
    for name, seconds in zip(commands, times, strict=True):
        each, ratio = seconds / rules * 1e9, times[0] / seconds
        print(f"| {name} | {seconds:.3g} s | {each:.0f} ns | {ratio:.1f} times |")


if __name__ == "__main__":
    main()
