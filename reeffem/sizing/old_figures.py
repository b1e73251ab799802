"""Figures in a model that were measured on its old outlines, and do not hold for new ones."""

from collections.abc import Sequence
from typing import Any, TypeVar

import numpy as np

from reeffem.errors import InputError
from reeffem.model.schema import Model
from reeffem.model.schema.base import Table
from reeffem.reef.exposure import area_and_drag
from reeffem.reef.reef import build_reef
from reeffem.sizing.groups import Group
from reeffem.text import Text

AnyTable = TypeVar("AnyTable", bound=Table)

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


def with_old_test(old: Model, new: Model) -> Model:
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
