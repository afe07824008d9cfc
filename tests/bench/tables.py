"""What the benchmark scripts share."""

import subprocess


def row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def heading(*cells: str) -> None:
    print()
    row(*cells)
    row(*["---"] * len(cells))


def numbers(*command: object) -> list[list[float]]:
    """The rows that a measuring program prints."""
    lines = subprocess.check_output(list(map(str, command)), text=True).splitlines()
    return [[float(word) for word in line.split()] for line in lines]


def ms(seconds: float) -> str:
    return f"{float(f'{seconds * 1e3:.3g}'):g} ms"
