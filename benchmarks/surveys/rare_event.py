"""Estimates one arch's failure probability, near 1e-4, by each method."""

import tempfile
from pathlib import Path

from benchmarks import program


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        result = Path(scratch) / "estimate.h5"
        for method, count in (
            ("monte_carlo", 1_000_000),
            ("subset", 4096),
            ("importance", 4096),
            ("sorm", 1),
            ("form", 1),
        ):
            options = program.sets(reliability__method=method, sampling__count=count, reliability__fails_below=323_000)
            seconds = program.run(program.ROOT / "configs" / "07_fragility_curve.toml", result, *options)
            probability, lower, upper, analyses = (
                program.read(result, f"reliability/{name}")[0]
                for name in ("failure_probability", "lower", "upper", "analyses")
            )
            print(f"| `{method}` | {probability:.2e} | {lower:.2e} to {upper:.2e} | {analyses:.0f} | {seconds:.2f} s |")


if __name__ == "__main__":
    main()
