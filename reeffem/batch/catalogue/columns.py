"""The columns with names of their own, and the model keys that they set.

The other ways to head them are in `headings.toml`.
"""

from typing import Literal, NamedTuple, TypeAlias

from reeffem.files.word_lists import load_word_lists

# A label is kept as written, and a designation such as D13 is put in its ordinary width.
CellType: TypeAlias = Literal[
    "label", "designation", "choice", "flag", "number", "numbers", "names"
]


class Column(NamedTuple):
    """How a column's cells are read, and the model keys that it sets."""

    cell_type: CellType
    keys: tuple[str, ...] = ()


CUBE_COLUMNS = {
    "size_m": Column("number", ("geometry.size_m",)),
    "member_mm": Column("number", ("sections.frame.width_mm", "sections.frame.depth_mm")),
    "fck_mpa": Column("number", ("materials.concrete.fck_mpa",)),
    "bar": Column("designation", ("sections.frame.bars.size",)),
    "cover_mm": Column("number", ("sections.frame.bars.cover_mm",)),
    "bar_count": Column("number", ("sections.frame.bars.count",)),
    "bar_grade": Column("designation", ("sections.frame.bars.grade",)),
    "stirrup": Column("designation", ("sections.frame.stirrups.size",)),
    "stirrup_spacing_mm": Column("number", ("sections.frame.stirrups.spacing_mm",)),
}
CUBE_NEEDS = ("size_m", "member_mm", "fck_mpa", "bar", "cover_mm")

# Every key of [site], so that a site table is read without loading the schema.
_SITE_KEYS: dict[str, CellType] = {
    "depth_m": "number",
    "low_tide_m": "number",
    "high_tide_m": "number",
    "wave_height_m": "number",
    "wave_period_s": "number",
    "offshore_wave_height_m": "number",
    "approach_slope": "number",
    "surf_velocity_m_s": "number",
    "current_m_s": "number",
    "current_height_m": "number",
    "tidal_current": "flag",
    "crossing_angle_deg": "number",
    "slope_deg": "number",
    "seabed": "choice",
    "placement": "choice",
    "tiers": "number",
    "friction": "number",
    "apparent_friction": "number",
    "safety_factor": "number",
    "design_life_years": "number",
    "corrosion_mm_year": "number",
    "towing_force_kn": "number",
    "towing_node": "label",
    "lift_coefficient": "number",
    "lift_area_m2": "number",
}

COLUMNS = {
    "name": Column("label"),
    "model": Column("label"),
    "site": Column("label"),
    **CUBE_COLUMNS,
    "edition": Column("number", ("edition",)),
    "velocity_m_s": Column("number", ("landing.velocity_m_s",)),
    "subgrade_kn_m2": Column("number", ("landing.subgrade_kn_m2",)),
    "landing.attitudes": Column("names", ("landing.attitudes",)),
    "checks.at": Column("choice", ("checks.at",)),
    **{f"site.{key}": Column(cell_type, (f"site.{key}",)) for key, cell_type in _SITE_KEYS.items()},
}
# Too many other words are a letter away from these, such as ties and the Japanese for drag
# coefficient, for a near miss to be taken as a slip.
EXACTLY_HEADED = ("site.tiers", "site.lift_coefficient", "site.lift_area_m2", "checks.at")

_HEADINGS = load_word_lists(__file__, "headings.toml")
# A maker's type code stands in for the column of names where there is none.
TYPE_CODE: str = _HEADINGS["type_code"][0]


def known_headings(for_sites: bool) -> dict[str, list[str]]:
    """Each column's other headings, in a site table or else in a catalogue."""
    known = {name: list(_HEADINGS["columns"].get(name, ())) for name in COLUMNS}
    for key in _SITE_KEYS:
        # Among a reef's dimensions, a bare depth_m need not be the water's.
        if for_sites or key != "depth_m":
            known[f"site.{key}"].insert(0, key)
    return known | {TYPE_CODE: _HEADINGS["type_code"]}


def keys_of(column: str) -> tuple[str, ...]:
    """The model keys that a column sets. A dotted heading is its own key."""
    return COLUMNS[column].keys if column in COLUMNS else (column,)
