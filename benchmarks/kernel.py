"""The kernel beside ipykernel, through jupyter_client. Run it through scripts/benchmark."""

import statistics
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from jupyter_client.blocking.client import BlockingKernelClient
from jupyter_client.manager import start_new_kernel

# Long enough for the first Rust cell to compile the core.
TIMEOUT = 1200


@contextmanager
def kernel(name: str) -> Iterator[BlockingKernelClient]:
    manager, client = start_new_kernel(kernel_name=name, stderr=subprocess.DEVNULL)
    try:
        assert isinstance(client, BlockingKernelClient)
        yield client
    finally:
        client.stop_channels()
        manager.shutdown_kernel()


def cell(client: BlockingKernelClient, code: str, expected: str) -> float:
    """Seconds from sending a cell until its result and its reply are in."""
    shown: list[str] = []
    start = time.perf_counter()
    reply = client.execute_interactive(
        code,
        timeout=TIMEOUT,
        output_hook=lambda message: shown.append(
            message["content"].get("data", {}).get("text/plain", "")
        ),
    )
    elapsed = time.perf_counter() - start
    if reply["content"]["status"] != "ok" or not any(expected in text for text in shown):
        sys.exit(f"error: {code!r} did not show {expected!r}")
    return elapsed


def start_up(name: str) -> float:
    """Seconds from launching a kernel until it has answered its first cell."""
    start = time.perf_counter()
    with kernel(name) as client:
        cell(client, "1+1", "2")
        return time.perf_counter() - start


def compare(
    title: str, ours: Callable[[], float], theirs: Callable[[], float], runs: int, target: int
) -> bool:
    """Prints medians of alternating runs, after one of each to warm up."""
    pairs = [(ours(), theirs()) for _ in range(runs + 1)][1:]
    mine, other = (statistics.median(times) for times in zip(*pairs, strict=True))
    met: bool = other >= target * mine
    verdict = f"{target}×, {'met' if met else 'MISSED'}"
    times = f"{mine * 1e3:.1f} ms | {other * 1e3:.1f} ms"
    print(f"| {title} | {times} | {other / mine:.1f}× | {verdict} |")
    return met


def main() -> int:
    print("| Work, and its peer | Ours | Peer | Ratio | Target |\n| --- | --- | --- | --- | --- |")
    title = "Start-up, against ipykernel"
    met = [compare(title, lambda: start_up("subshift"), lambda: start_up("python3"), 9, 1)]
    with kernel("subshift") as ours, kernel("python3") as python:
        met += [
            compare(
                "`1+1`, against ipykernel",
                lambda: cell(ours, "1+1", "2"),
                lambda: cell(python, "1+1", "2"),
                200,
                1,
            ),
            # The rule is read afresh each time, so nothing is served from a cache.
            compare(
                "Thue–Morse's fact sheet, against `1+1` in a Rust cell",
                lambda: cell(ours, "a -> ab, b -> ba", "ℤ ⊕ ℤ[1/2]"),
                lambda: cell(ours, "%%rust\n1+1", "2"),
                20,
                20,
            ),
        ]
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
