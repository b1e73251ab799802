"""The standard's detailing rules for concrete. They enter the verdict, but not the utilisation."""

from collections.abc import Iterator

from reeffem.checks.rules import MPA
from reeffem.reef.reef import Reef
from reeffem.result.check import Check, Finding, Rule
from reeffem.sections.materials import Concrete
from reeffem.sections.section import Section
from reeffem.standard.standing import S, T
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


def detailing(reef: Reef) -> tuple[Finding, ...]:
    """Every concrete section in use."""
    site = reef.model.site
    hard_use = site is not None and (site.seabed == "rock" or site.placement != "single")
    return tuple(
        Finding("detailing", section.name, check)
        for section in reef.sections
        if isinstance(section.material, Concrete) and section.shape.kind != "general"
        for check in _checks(section, section.material, hard_use)
    )


def _checks(section: Section, concrete: Concrete, hard_use: bool) -> Iterator[Check]:
    side, bars = section.shape.thinnest, section.bars
    yield STRENGTH.apply(
        {"f′ck,min": 21.0 if side < 250 or hard_use else 18.0, "f′ck": concrete.fck_mpa}
    )
    if bars is None:
        return
    least = 25.0 if concrete.cast_on_site else 20.0
    covers = zip(bars.covers(section.shape).round(6).tolist(), bars.diameters.tolist(), strict=True)
    cover, diameter = min(covers, key=lambda pair: pair[0] / max(pair[1], least))
    yield COVER.apply({"c,min": max(diameter, least), "c": cover, "φ": diameter, "c0": least})
    if links := bars.stirrups:
        yield STIRRUP_SIZE.apply({"φw,min": 6.0, "φw": links.diameter})
        widest = min(side, 48 * links.diameter)
        yield STIRRUP_SPACING.apply(
            {"s": links.spacing, "s,max": widest, "b": side, "φw": links.diameter}
        )
