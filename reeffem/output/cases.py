"""Choose the case to draw or export."""

import unicodedata
from typing import get_args

from reeffem.errors import InputError, suggest
from reeffem.output.words import case_name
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
    known = [case.name for case in solved]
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


def _names_in_every_language(case: CaseResult) -> set[str]:
    return {_folded(case_name(case.name, lang)) for lang in get_args(Language)}


def _folded(name: str) -> str:
    return unicodedata.normalize("NFKC", name).casefold().strip()
