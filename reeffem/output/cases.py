"""Choose the case to draw or export."""

import math
import unicodedata
from typing import get_args

from reeffem.errors import InputError, suggest
from reeffem.output.words import case_name, case_text
from reeffem.result import Result
from reeffem.result.case import CaseResult, Solution
from reeffem.text import Language, Text


def frame_cases(result: Result) -> dict[CaseResult, Solution]:
    """The cases that have member forces, which is all but wind."""
    solved = {case: case._solution for case in result.cases if case._solution}
    if not solved:
        raise InputError(
            Text("this reef has no frame, so there are no members to draw or export"),
            Text("Its checks are in the report: `reeffem check MODEL --report FILE.html`."),
            file=result.model._source,
        )
    return solved


def choose_case(result: Result, name: str | None) -> tuple[CaseResult, Solution]:
    """The case of that name, in any language, or else the most utilised."""
    solved = frame_cases(result)
    if name is None:
        return max(solved.items(), key=lambda item: item[0].utilisation)
    named = [case for case in result.cases if case.name == name] or [
        case for case in result.cases if _folded(name) in _names_in_every_language(case)
    ]
    known = [case_text(case.name) for case in solved]
    if len(named) != 1:
        raise InputError(
            Text("there is no case '{name}'").format(name=name), suggest(name, known), "case"
        )
    if named[0] not in solved:
        raise InputError(
            Text("'{name}' checks the reef as a whole and has no member forces").format(name=name),
            suggest("", known),
            "case",
        )
    return named[0], solved[named[0]]


def choose_view(
    result: Result, name: str | None, colour: str, deformed: bool, buckling: bool
) -> tuple[CaseResult, Solution]:
    """The case for a picture with those options."""
    if buckling and (deformed or colour != "utilisation"):
        raise InputError(
            Text("shows the mode alone, which has no forces or real displacements"),
            Text("Leave out the colouring and the deformed shape."),
            "buckling",
        )
    return _choose_buckled_case(result, name) if buckling else choose_case(result, name)


def _choose_buckled_case(result: Result, name: str | None) -> tuple[CaseResult, Solution]:
    """The case of that name, or else that with the lowest buckling factor. It must have a mode."""
    buckled = {case: each for case, each in frame_cases(result).items() if each.buckling}
    if not buckled:
        raise InputError(
            Text("no case has a buckling factor below 10, so there is no mode to show"),
            Text("View the reef without this option."),
            "buckling",
        )
    if name is None:
        return min(buckled.items(), key=lambda item: item[0].buckling_factor or math.inf)
    case, solution = choose_case(result, name)
    if case not in buckled:
        problem = Text("'{name}' has no buckling factor below 10, so it has no mode to show")
        remedy = suggest("", [case_text(each.name) for each in buckled])
        raise InputError(problem.format(name=name), remedy, "case")
    return case, solution


def _names_in_every_language(case: CaseResult) -> set[str]:
    return {_folded(case_name(case.name, lang)) for lang in get_args(Language)}


def _folded(name: str) -> str:
    return unicodedata.normalize("NFKC", name).casefold().strip()
