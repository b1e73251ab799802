"""Find the lightest sections that pass.

`candidates` and `ladders` offer sections, `groups` keeps those that can be built, `trials`
analyses a design, and `search` decides which designs to try.
"""

from reeffem.analysis import check
from reeffem.errors import InputError, SolverError
from reeffem.model.reading import in_file
from reeffem.model.schema import Model
from reeffem.sizing.groups import find_groups
from reeffem.sizing.notes import notes
from reeffem.sizing.record import Change, Sizing
from reeffem.sizing.search import search
from reeffem.sizing.stale import removed_keys, require_no_cell
from reeffem.sizing.trials import Progress, Trials

__all__ = ["Change", "Sizing", "size"]


def size(model: Model) -> Sizing:
    """Search the model's `[sizing]` candidates, or else built-in sizes. Writes nothing."""
    return size_with_progress(model, lambda analyses, weight_kn: None)


def size_with_progress(model: Model, progress: Progress) -> Sizing:
    """`size`, reporting after each analysis."""
    with in_file(model._source):
        if model.geometry.template == "hemisphere":
            raise InputError(
                "a hemisphere has no sections to size",
                "Change `diameter_m` and run `reeffem check`.",
                "geometry.template",
            )
        before = check(model)
        groups = find_groups(model)
        require_no_cell(model, groups)
        trials = Trials(model, groups, progress)
        exhaustive = search(trials)
        design = trials.best or trials.nearest
        if design is None:
            raise InputError(
                f"no candidate design could be analysed: {trials.refusal}",
                "List other candidates.",
                "sizing.sections",
            )
        after = check(design.model)
        if trials.best and after.verdict != "pass":
            raise SolverError("the chosen design did not pass its full check", "Report this.")
    return Sizing(
        before=before,
        after=after,
        passes=trials.best is not None,
        exhaustive=exhaustive,
        changes=tuple(
            Change(group.name, group.own.label, candidate.label, group.built_in)
            for group, candidate in zip(groups, design.candidates, strict=True)
        ),
        removed=removed_keys(model, design.model),
        designs=trials.designs,
        analyses=trials.analyses,
        skipped=sum(group.skipped for group in groups) + trials.skipped,
        notes=tuple(notes(trials, design)),
    )
