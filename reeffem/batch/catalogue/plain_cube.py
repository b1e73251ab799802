"""What a row without a model file stands for, besides the sizes that it gives."""

from collections.abc import Iterable
from typing import Any

from reeffem.text import Text


def cube_document(bar: str) -> dict[str, Any]:
    """The tables that the row's values are written into. K and the site are left to the row."""
    from reeffem.model.schema import FORMAT

    bars = {"count": 4, "grade": _default_grade(bar)}
    return {
        "format": FORMAT,
        "materials": {"concrete": {"type": "concrete"}},
        "sections": {"frame": {"material": "concrete", "shape": "rectangle", "bars": bars}},
        "geometry": {"template": "cube", "section": "frame"},
    }


def cube_defaults(bars: Iterable[str]) -> Text:
    """The note on what is taken for cubes with bars of those sizes."""
    grades = set(map(_default_grade, bars))
    return Text(
        "Unless its row says otherwise, a plain cube has 4 bars of {grade} and no stirrups, is "
        "cast on site (D), and lands on face and edge at 0.8 m/s on 50,000 kN/m2 (S)."
    ).format(grade=grades.pop() if len(grades) == 1 else Text("SD295 (SR235 if round)"))


def _default_grade(bar: str) -> str:
    """The weakest of its kind. This tells the kinds apart without loading the engine."""
    return "SD295" if bar.lstrip("- ").upper().startswith("D") else "SR235"
