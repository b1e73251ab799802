"""Load a model, check it, and follow the governing check."""

from pathlib import Path

import reeffem

result = reeffem.check(reeffem.load(Path(__file__).parents[1] / "models" / "cube-2m.toml"))

print(f"{result.name}: {result.verdict}")
for case in result.cases:
    print(f"  {case.name}: k = {case.impact.k:.3f}, utilisation {case.utilisation:.3f}")

top_beam = result.case("edge").members["E-F"]
for name, check in top_beam.checks.items():
    print(f"  E-F {name}: {check.demand:.3g} of {check.limit:.4g} at {check.at_m:.2f} m")
