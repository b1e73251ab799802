"""The peer for sweeps: OpenSeesPy rebuilds and solves the lattice once for each attitude.

It takes k as given and fixes the lowest nodes, so it does no contact search and no checks.
"""

import ctypes
import math
from importlib import import_module, util
from itertools import product
from pathlib import Path

CELLS, CELL_M, K = (6, 6, 15), 2.0, 3.0
AREA, INERTIA = 35.26e-4, 1104e-8

if wheel := util.find_spec("openseespylinux"):
    for blas in Path(wheel.origin).parent.glob("lib/libblas.so.3"):
        ctypes.CDLL(str(blas))
ops = import_module("openseespy.opensees")

NODES = {point: tag for tag, point in enumerate(product(*(range(count + 1) for count in CELLS)), 1)}
# Each direction's local x, y and z.
AXES = (
    ((1, 0, 0), (0, 1, 0), (0, 0, 1)),
    ((0, 1, 0), (-1, 0, 0), (0, 0, 1)),
    ((0, 0, 1), (0, -1, 0), (1, 0, 0)),
)
BARS = [
    (tag, NODES[far], direction)
    for point, tag in NODES.items()
    for direction, (step, _, _) in enumerate(AXES)
    if (far := tuple(a + b for a, b in zip(point, step, strict=True))) in NODES
]


def dot(a, b):
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


def greatest_force(tilt, azimuth):
    up = (-math.sin(tilt) * math.cos(azimuth), -math.sin(tilt) * math.sin(azimuth), math.cos(tilt))
    ops.wipe()
    ops.model("basic", "-ndm", 3, "-ndf", 6)
    lowest = min(dot(point, up) for point in NODES)
    for point, tag in NODES.items():
        ops.node(tag, *(CELL_M * index for index in point))
        if dot(point, up) < lowest + 1e-6:
            ops.fix(tag, 1, 1, 1, 1, 1, 1)
    for direction, (_, _, z) in enumerate(AXES):
        ops.geomTransf("Linear", direction + 1, *map(float, z))
    ops.timeSeries("Constant", 1)
    ops.pattern("Plain", 1, 1)
    loads = [[-K * 77 * AREA * dot(up, axis) for axis in (y, z, x)] for x, y, z in AXES]
    for tag, (start, end, direction) in enumerate(BARS, 1):
        section = (AREA, 2e8, 7.7e7, 2 * INERTIA, INERTIA, INERTIA)
        ops.element("elasticBeamColumn", tag, start, end, *section, direction + 1)
        ops.eleLoad("-ele", tag, "-type", "-beamUniform", *loads[direction])
    ops.system("UmfPack")
    ops.numberer("RCM")
    ops.constraints("Plain")
    ops.integrator("LoadControl", 1.0)
    ops.algorithm("Linear")
    ops.analysis("Static")
    if ops.analyze(1):
        raise SystemExit("OpenSees failed")
    return max(max(map(abs, ops.eleResponse(tag, "localForce"))) for tag in range(1, len(BARS) + 1))


attitudes = [(0, 0), *product(range(5, 50, 5), range(0, 360, 10))]
print(
    len(BARS), len(attitudes), max(greatest_force(*map(math.radians, each)) for each in attitudes)
)
