"""The lightest 2 m cube for each wave height, from the sizes and bars that a yard stocks.

In calm water the landing sets the size. In rough water the reef needs weight so as not to slide.
"""

import reeffem

CUBE = {
    "materials": {"concrete": {"type": "concrete", "fck_mpa": 24}},
    "sections": {
        "frame": {
            "material": "concrete",
            "shape": "rectangle",
            "width_mm": 250,
            "depth_mm": 250,
            "bars": {"count": 4, "size": "D13", "grade": "SD295", "cover_mm": 30},
        }
    },
    "geometry": {"template": "cube", "size_m": 2.0, "section": "frame"},
    "sizing": {
        "sections": {
            "frame": {
                "side_mm": [150, 200, 250, 300, 350],
                "bars": [{"size": "D10"}, {"size": "D13"}, {"size": "D16"}],
            }
        }
    },
}

for wave_height in (2, 4, 5, 8):
    site = {"depth_m": 40, "wave_height_m": wave_height, "wave_period_s": 12, "seabed": "rubble"}
    sizing = reeffem.size(reeffem.from_dict(CUBE | {"site": site}))
    result = sizing.after
    if sizing.passes:
        print(f"{wave_height} m: {sizing.changes[0].after}, {result.reef.weight_kn:.1f} kN")
    else:
        print(f"{wave_height} m: nothing passes; {result.governing.check.rule.title} governs")
