"""Figures in a model that were measured on its old outlines, and do not hold for new ones."""

from collections.abc import Iterator, Sequence
from typing import Any, Literal, TypeAlias, TypeVar

import numpy as np

from reeffem.errors import InputError
from reeffem.model.schema import Model
from reeffem.model.schema.base import Table
from reeffem.reef.exposure import area_and_drag
from reeffem.reef.quantities import find_quantities
from reeffem.reef.reef import build_reef
from reeffem.sizing.groups import Group
from reeffem.text import Text

AnyTable = TypeVar("AnyTable", bound=Table)
OldFigure: TypeAlias = Literal["hydro", "surplus"]

_KEYS = ("reef.volume_m3", "reef.weight_kn", "landing.plan_area_m2", "hydro")


def without_old_figures(model: Model) -> Model:
    """The model with its volume, weight, area and fluid force left to be computed."""
    computed = _without(model, "reef", "hydro")
    if model.landing:
        return computed.model_copy(update={"landing": _without(model.landing, "plan_area_m2")})
    return computed


def removed_keys(old: Model, new: Model) -> tuple[str, ...]:
    """Those figures that the old model has and the new one lacks."""
    return tuple(key for key in _KEYS if _value(old, key) is not None and _value(new, key) is None)


def under_old_figures(old: Model, new: Model) -> Iterator[tuple[OldFigure, Model]]:
    """The further models that a design with new outlines must pass, each adding to the last."""
    if old.hydro and old.site:
        new = _with_old_test(old, new)
        yield "hydro", new
    if (old.reef.volume_m3 or old.reef.weight_kn) and (heavier := _with_old_surplus(old, new)):
        yield "surplus", heavier


def _with_old_surplus(old: Model, new: Model) -> Model | None:
    """The new design with what the maker's figures gave beyond the members, if they gave more.

    That may be plates or haunches, which a change of section does not take away.
    """
    stated, drawn, sized = (
        find_quantities(build_reef(each)) for each in (old, without_old_figures(old), new)
    )
    if stated.weight <= drawn.weight:
        return None
    figures = {
        "weight_kn": sized.weight + stated.weight - drawn.weight,
        "volume_m3": sized.volume + max(stated.volume - drawn.volume, 0),
    }
    return new.model_copy(update={"reef": new.reef.model_copy(update=figures)})


def _with_old_test(old: Model, new: Model) -> Model:
    """The new design under the old one's tested coefficients.

    A test may show more force than the estimate does, or lift, and a change of section must not
    be a way round it. The tested areas and width grow with the members, and never shrink.
    """
    assert old.hydro
    before, after = (area_and_drag(build_reef(each), np.eye(3))[0] for each in (old, new))
    growth = max(1.0, float((after / np.maximum(before, 1e-9)).max()))
    grown = {
        key: growth * value
        for key in ("area_m2", "width_m", "lift_area_m2")
        if (value := getattr(old.hydro, key))
    }
    return new.model_copy(update={"hydro": old.hydro.model_copy(update=grown)})


def refuse_cell_spacing(model: Model, groups: Sequence[Group]) -> None:
    """A cell's gaps and widths raise the force, and nothing says which members they describe."""
    varies = any(
        layouts[0].outline != group.present.outline
        for group in groups
        for layouts in group.outlines
    )
    if varies and model.site and model.spacing and model.spacing.cell_widths_m:
        raise InputError(
            Text("describes the present sections, so it would be wrong for others"),
            Text(
                "Size without `cell_gaps_m` and `cell_widths_m`, then give the new ones and check."
            ),
            "spacing.cell_widths_m",
        )


def _without(table: AnyTable, *keys: str) -> AnyTable:
    """As if those keys had never been written."""
    fields = type(table).model_fields
    copy = table.model_copy(
        update={key: fields[key].get_default(call_default_factory=True) for key in keys}
    )
    copy.model_fields_set.difference_update(keys)
    return copy


def _value(model: Model, key: str) -> Any:
    value: Any = model
    for step in key.split("."):
        value = getattr(value, step, None)
    return value
