"""Small reefs to size, and a brute-force search that shares no code with the real one."""

from itertools import product

import reeffem

BARS = {"count": 4, "size": "D13", "grade": "SD295", "cover_mm": 30}
ROUGH_SITE = {
    "depth_m": 40,
    "wave_height_m": 5,
    "wave_period_s": 12,
    "current_m_s": 0.5,
    "slope_deg": 0,
    "seabed": "gravel",
}
HYDRO = {"area_m2": 3.5, "width_m": 0.25, "cds": 0.75, "cfmax": {"a": 1.15, "b": 22.7, "c": -0.811}}


def concrete(width=250, depth=None, **bars):
    sizes = {"width_mm": width, "depth_mm": depth or width}
    return {"material": "concrete", "shape": "rectangle", **sizes, "bars": BARS | bars}


def steel(shape, **keys):
    return {"material": "steel", "shape": shape, **keys}


def cube(frame=None, post=None, **tables):
    posts = {"post_section": "post"} if post else {}
    return {
        "materials": {
            "concrete": {"type": "concrete", "fck_mpa": 24},
            "steel": {"type": "steel", "grade": "SS400"},
        },
        "sections": {"frame": frame or concrete()} | ({"post": post} if post else {}),
        "geometry": {"template": "cube", "size_m": 2.0, "section": "frame", **posts},
        **tables,
    }


def size(data, max_analyses=1000, **lists):
    sizing = {"max_analyses": max_analyses, "sections": lists}
    return reeffem.size(reeffem.from_dict(data | {"sizing": sizing}))


def every_result(data, **sections):
    """The whole check of each combination of those section tables that can be built."""
    for tables in product(*sections.values()):
        chosen = data["sections"] | dict(zip(sections, tables, strict=True))
        try:
            yield reeffem.check(reeffem.from_dict(data | {"sections": chosen}))
        except reeffem.InputError:
            continue


def lightest(results):
    """Those that pass at the least weight."""
    passing = [each for each in results if each.verdict == "pass"]
    least = min((each.reef.weight_kn for each in passing), default=0)
    return [each for each in passing if each.reef.weight_kn < least * (1 + 1e-9)]
