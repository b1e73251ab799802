"""Find the lightest sections that pass.

`candidates` and `built_in` offer sections, `groups` keeps those that can be built, `trials`
analyses a design, and `search` decides which designs to try.
"""

from reeffem.analysis import check
from reeffem.errors import InputError, SolverError
from reeffem.model.reading import in_file
from reeffem.model.schema import Model
from reeffem.result import Result
from reeffem.sizing.groups import find_groups
from reeffem.sizing.lasting_doubts import lasting_doubts
from reeffem.sizing.notes import WHATEVER_THE_SECTIONS, notes
from reeffem.sizing.old_figures import refuse_cell_spacing, removed_keys
from reeffem.sizing.record import Change, Sizing
from reeffem.sizing.search import search
from reeffem.sizing.trials import Design, Progress, Trials
from reeffem.text import Text, joined

__all__ = ["Change", "Sizing", "size"]


def size(model: Model) -> Sizing:
    """Search the model's `[sizing]` candidates, or else built-in sizes. Writes nothing."""
    return size_with_progress(model, lambda analyses, weight_kn: None)


def size_with_progress(model: Model, progress: Progress) -> Sizing:
    """`size`, reporting after each analysis."""
    with in_file(model._source):
        before = check(model)
        if not model.sections:
            raise InputError(
                Text("a {kind} has no sections to size").format(kind=model.kind),
                Text("Change its size under [geometry] and run `reeffem check`."),
                "geometry.template",
            )
        groups = find_groups(model)
        refuse_cell_spacing(model, groups)
        trials = Trials(model, groups, progress)
        if lasting := lasting_doubts(before):
            return _not_searched(before, trials, lasting)
        exhaustive = search(trials)
        design, after = _checked_answer(trials)
    return Sizing(
        before=before,
        after=after,
        passes=trials.best is not None,
        exhaustive=exhaustive,
        changes=tuple(
            Change(group.name, group.present.label, candidate.label, group.built_in)
            for group, candidate in zip(groups, design.candidates, strict=True)
        ),
        removed=removed_keys(model, design.model),
        designs=trials.designs,
        analyses=trials.analyses,
        skipped=sum(group.skipped for group in groups) + trials.skipped,
        notes=tuple(notes(trials, design)),
    )


def _not_searched(before: Result, trials: Trials, reasons: tuple[Text, ...]) -> Sizing:
    return Sizing(
        before=before,
        after=before,
        passes=False,
        exhaustive=True,
        changes=tuple(
            Change(group.name, group.present.label, group.present.label, group.built_in)
            for group in trials.groups
        ),
        removed=(),
        designs=trials.designs,
        analyses=0,
        skipped=sum(group.skipped for group in trials.groups),
        notes=(WHATEVER_THE_SECTIONS.format(reasons=joined(reasons)),),
    )


def _checked_answer(trials: Trials) -> tuple[Design, Result]:
    """The lightest design that passed, or else the nearest to passing, with its full check."""
    design = trials.best or trials.nearest
    if design is None:
        raise InputError(
            Text("no candidate design could be analysed: {reason}").format(
                reason=trials.first_refusal
            ),
            Text("List other candidates."),
            "sizing.sections",
        )
    result = check(design.model)
    if trials.best and result.verdict != "pass":
        raise SolverError(
            Text("the chosen design did not pass its full check"), Text("Report this.")
        )
    return design, result
