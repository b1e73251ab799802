"""Build a steel reef without a file, and see how the bed limits the lowering speed."""

import reeffem

reef = {
    "materials": {"tube": {"type": "steel", "grade": "STK400"}},
    "sections": {"pipe": {"material": "tube", "shape": "φ114.3×4.5"}},
    "geometry": {"template": "lattice", "cells": [2, 2, 2], "cell_m": 2.0, "section": "pipe"},
}

for subgrade in (30_000, 50_000, 2_000_000):
    landing = {"subgrade_kn_m2": subgrade, "attitudes": ["face", "edge"]}
    result = reeffem.check(reeffem.from_dict(reef | {"landing": landing}))
    print(f"K = {subgrade:>7,}: {result.verdict}, safe up to {result.safe_velocity_m_s:.3f} m/s")
