"""What the signer of a sized design must know about how it was found."""

from collections.abc import Iterator

from reeffem.errors import listed
from reeffem.reef.quantities import find_quantities
from reeffem.reef.reef import build_reef
from reeffem.sizing.old_figures import removed_keys, without_old_figures
from reeffem.sizing.trials import Design, Trials
from reeffem.text import Text, joined

WHATEVER_THE_SECTIONS = Text("The model is incomplete whatever its sections: {reasons}")

_NOTABLE_SHARE = 0.01


def notes(trials: Trials, design: Design) -> Iterator[Text]:
    """Whose candidates they were, what was left out, and what became of the old figures."""
    model = trials.model
    if names := listed(group.name for group in trials.groups if group.built_in):
        yield Text(
            "The candidates for {names} are reeffem's own choice (D), not the standard's. "
            "List yours under [sizing]."
        ).format(names=names)
    if trials.first_refusal:
        yield Text(
            "Designs that could not be built or analysed: {skipped:,}. The first: {refusal}."
        ).format(skipped=trials.skipped, refusal=trials.first_refusal)
    if not trials.best and trials.shared_doubts:
        yield Text(
            "Every design that was tried is incomplete for the same reason: {reasons}"
        ).format(reasons=joined(trials.shared_doubts))
    situations = ("landing", "lifting", "site") if model.only_load_cases else ("lifting", "site")
    absent = ", ".join(f"[{key}]" for key in situations if not model.given(key))
    if trials.best and absent:
        yield Text(
            "The model has no {absent}, so the sections are not sized for what that would check."
        ).format(absent=absent)
    yield from _old_figures(trials, design)


def _old_figures(trials: Trials, design: Design) -> Iterator[Text]:
    model = trials.model
    removed = removed_keys(model, design.model)
    if removed:
        keys = ", ".join(removed)
        yield Text(
            "{keys} held only for the old sections, and computed values are used instead."
        ).format(keys=keys)
    if model.reef.volume_m3 or model.reef.weight_kn:
        weight = find_quantities(build_reef(without_old_figures(model))).weight
        yield Text(
            "Designs are compared by computed weight, which for the old one is {weight:.5g} kN."
        ).format(weight=weight)
        extra = find_quantities(build_reef(model)).weight - weight
        if design.fails_with == "surplus":
            yield Text(
                "This design passes by its computed weight, but not, as shown, with the "
                "{extra:.3g} kN more that the maker's figures gave. If that is plates or haunches, "
                "add them as [[attachments]] in place of those figures."
            ).format(extra=extra)
        elif trials.best and design.model.reef != model.reef and extra > _NOTABLE_SHARE * weight:
            yield Text(
                "The maker's figures gave {extra:.3g} kN more, which the new design leaves out. It "
                "passes with that weight too. If that is plates or haunches, add them as "
                "[[attachments]]."
            ).format(extra=extra)
    if design.fails_with == "hydro":
        yield Text(
            "This design passes by the estimated fluid force, but fails, as shown, with the "
            "tested [hydro] coefficients of the old sections."
        )
    elif "hydro" in removed and trials.best and model.site:
        yield Text(
            "The new design passes with the old [hydro] coefficients too, but it is untested."
        )
