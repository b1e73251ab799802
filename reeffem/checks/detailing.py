"""The standard's detailing rules for concrete. They enter the verdict, but not the utilisation."""

from collections.abc import Collection, Iterator
from dataclasses import replace

import numpy as np

from reeffem.checks.rules import MPA
from reeffem.reef.reef import Reef
from reeffem.result.check import Check, Finding, Rule
from reeffem.sections.bars import Bars, Stirrups, bar_grade
from reeffem.sections.materials import Concrete
from reeffem.sections.section import Section
from reeffem.sections.shape import Shape
from reeffem.standard.standing import D, R, S, T
from reeffem.text import Text

_CLAUSE = Text("Part 15, 2.4.2")

STRENGTH = Rule(
    "concrete_strength",
    Text("Least concrete strength"),
    "f′ck,min",
    "f′ck",
    MPA,
    (),
    _CLAUSE,
    S,
)
COVER = Rule("cover", Text("Cover"), "c,min", "c", "mm", ("{c,min} = max({φ}, {c0})",), _CLAUSE, S)
STIRRUP_SIZE = Rule("stirrup_size", Text("Stirrup diameter"), "φw,min", "φw", "mm", (), _CLAUSE, S)
STIRRUP_SPACING = Rule(
    "stirrup_spacing",
    Text("Stirrup spacing"),
    "s",
    "s,max",
    "mm",
    ("{s,max} = min({b}, 48·{φw})",),
    _CLAUSE,
    T,
    strict=True,
)

BAR_GAP = Rule(
    "bar_gap",
    Text("Clear gap between bars"),
    "g,min",
    "g",
    "mm",
    ("{g,min} = max({φ}, 20)",),
    Text("Customary practice"),
    R,
)
STIRRUP_GAP = replace(
    BAR_GAP,
    name="stirrup_gap",
    title=Text("Clear gap between stirrups"),
    steps=("{g,min} = max({φw}, 20)",),
)
STIRRUP_FIT = Rule(
    "stirrup_fit",
    Text("Stirrups inside the concrete"),
    "φw",
    "c",
    "mm",
    (),
    Text("Geometry of the section"),
    D,
    strict=True,
)
STIRRUP_COVER = Rule(
    "stirrup_cover",
    Text("Cover to stirrups that carry shear"),
    "c,min",
    "cw",
    "mm",
    ("{c,min} = max({φw}, {c0})", "{cw} = {c} − {φw}"),
    _CLAUSE,
    T,
)

_LEAST_GAP_MM = 20.0


def detailing(reef: Reef, needing_stirrups: Collection[str] = ()) -> tuple[Finding, ...]:
    """Every concrete section in use. Those in `needing_stirrups` carry shear on them."""
    site = reef.model.site
    hard_use = site is not None and (site.seabed == "rock" or site.placement != "single")
    return tuple(
        Finding("detailing", section.name, check)
        for section in reef.sections
        if isinstance(section.material, Concrete) and section.shape.kind != "general"
        for check in _checks(section, section.material, hard_use, section.name in needing_stirrups)
    )


def stirrups_are_covered(section: Section) -> bool:
    """Whether the shear check may rely on them. True where there are none."""
    cover = _stirrup_cover(section)
    return cover is None or cover.passes


def round_bar_warnings(reef: Reef) -> Iterator[Text]:
    """Round bars that were given a deformed bar's grade."""
    for section in reef.sections:
        table, bars = reef.model.sections[section.name], section.bars
        for key, given, used in (
            ("bars", table.bars, bars),
            ("stirrups", table.stirrups, bars and bars.stirrups),
        ):
            if given and given.grade and used and bar_grade(given.grade)[0] != used.grade:
                yield Text(
                    "{place} are round, and {grade} is a grade of deformed bars: {used} is used."
                ).format(place=f"sections.{section.name}.{key}", grade=given.grade, used=used.grade)


def _checks(
    section: Section, concrete: Concrete, hard_use: bool, needs_stirrups: bool
) -> Iterator[Check]:
    least_strength = 21.0 if section.shape.thinnest < 250 or hard_use else 18.0
    yield STRENGTH.apply({"f′ck,min": least_strength, "f′ck": concrete.fck_mpa})
    if (bars := section.bars) is None:
        return
    least = _least_cover(concrete)
    covers = zip(bars.covers(section.shape).round(6).tolist(), bars.diameters.tolist(), strict=True)
    cover, diameter = min(covers, key=lambda pair: pair[0] / max(pair[1], least))
    yield COVER.apply({"c,min": max(diameter, least), "c": cover, "φ": diameter, "c0": least})
    if len(bars.areas) > 1:
        yield _bar_gap(bars)
    if bars.stirrups:
        yield from _stirrups(section.shape, bars, bars.stirrups)
    if needs_stirrups and (check := _stirrup_cover(section)):
        yield check


def _least_cover(concrete: Concrete) -> float:
    return 25.0 if concrete.cast_on_site else 20.0


def _bar_gap(bars: Bars) -> Check:
    """That of the closest pair. Bars that overlap have a negative one."""
    diameters = bars.diameters
    gaps = np.linalg.norm(bars.positions[:, None] - bars.positions, axis=2)
    gaps -= (diameters[:, None] + diameters) / 2
    np.fill_diagonal(gaps, np.inf)
    thicker = np.maximum(diameters[:, None], diameters)
    closest = (gaps / np.maximum(thicker, _LEAST_GAP_MM)).argmin()
    gap, diameter = round(float(gaps.flat[closest]), 6), float(thicker.flat[closest])
    return BAR_GAP.apply({"g,min": max(diameter, _LEAST_GAP_MM), "g": gap, "φ": diameter})


def _stirrups(shape: Shape, bars: Bars, stirrups: Stirrups) -> Iterator[Check]:
    side, diameter, cover = shape.thinnest, stirrups.diameter, float(bars.covers(shape).min())
    yield STIRRUP_SIZE.apply({"φw,min": 6.0, "φw": diameter})
    widest = min(side, 48 * diameter)
    yield STIRRUP_SPACING.apply({"s": stirrups.spacing, "s,max": widest, "b": side, "φw": diameter})
    yield STIRRUP_FIT.apply({"φw": diameter, "c": round(cover, 6)})
    # Along the member, and between legs spread evenly across its longer side.
    across = (max(shape.extents) - 2 * cover + diameter) / max(stirrups.legs - 1, 1)
    gap = min(stirrups.spacing, across) - diameter
    yield STIRRUP_GAP.apply({"g,min": max(diameter, _LEAST_GAP_MM), "g": gap, "φw": diameter})


def _stirrup_cover(section: Section) -> Check | None:
    bars, concrete = section.bars, section.material
    if not (bars and bars.stirrups and isinstance(concrete, Concrete)):
        return None
    diameter, least = bars.stirrups.diameter, _least_cover(concrete)
    cover = round(float(bars.covers(section.shape).min()), 6)
    values = {"c,min": max(diameter, least), "φw": diameter, "c0": least, "c": cover}
    return STIRRUP_COVER.apply(values | {"cw": round(cover - diameter, 6)})
