"""The peer for cubes: PyNite solves face and edge landing, forces only, with k given.

Usage: pynite_cubes.py CATALOGUE.csv
"""

import csv
import sys
from pathlib import Path

from Pynite import FEModel3D

K = 4.35
MEMBERS = ("AB", "BC", "CD", "DA", "EF", "FG", "GH", "HE", "AE", "BF", "CG", "DH")
# Each landing's up vector, and its supports as the freedoms held in x, y and z.
LANDINGS = (
    ((0, 0, 1), {"A": "xyz", "B": "yz", "C": "z", "D": "z"}),
    ((0, 0.5**0.5, 0.5**0.5), {"A": "xyz", "B": "yz", "G": "y"}),
)


def greatest_moment(size, side, up, supports):
    model, span = FEModel3D(), size - side
    model.add_material("concrete", 25e6, 25e6 / 2.4, 0.2, 0)
    model.add_section("square", side**2, side**4 / 12, side**4 / 12, 0.1406 * side**4)
    for index, name in enumerate("ABCDEFGH"):
        model.add_node(
            name, span * (index % 4 in (1, 2)), span * (index % 4 > 1), span * (index > 3)
        )
    for name in MEMBERS:
        model.add_member(name, *name, "concrete", "square")
        for axis, part in zip("XYZ", up, strict=True):
            if load := -K * 24 * side**2 * part:
                model.add_member_dist_load(name, f"F{axis}", load, load)
    for name, held in supports.items():
        model.def_support(name, *(axis in held for axis in "xyz"))
    model.analyze_linear(check_stability=False, sparse=False)
    return max(abs(member.f()[[4, 5, 10, 11]]).max() for member in model.members.values())


with Path(sys.argv[1]).open(encoding="utf-8") as file:
    for row in csv.DictReader(file):
        sizes = float(row["size_m"]), float(row["member_mm"]) / 1000
        print(row["name"], *(greatest_moment(*sizes, *landing) for landing in LANDINGS))
