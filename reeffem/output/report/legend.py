"""The symbols that a report must explain."""

from collections.abc import Iterable, Sequence

from reeffem.output.report.symbols import DETAILING, FAMILIES, Family, Symbol, family_of
from reeffem.output.report.typesetting import unprimed_words
from reeffem.output.report.working import Step, check_steps
from reeffem.result.check import Check


def legend(checks: Iterable[Check], steps: Iterable[Step]) -> dict[Family, list[Symbol]]:
    """By family, what those checks and steps use without a line of its own to explain it."""
    one_of_each_rule = list({check.rule: check for check in checks}.values())
    lines = [*steps, *(step for check in one_of_each_rule for step in check_steps(check))]
    # Detailing is worked inside a table, which has no room for meanings.
    explained = {step.symbol for step in lines if step.symbol.family is not DETAILING}
    unexplained = _used(one_of_each_rule, lines) - explained
    listed: dict[Family, list[Symbol]] = {}
    for family in dict.fromkeys([*FAMILIES, *(step.symbol.family for step in lines)]):
        if symbols := [each for each in map(family.symbol, family.meanings) if each in unexplained]:
            listed[family] = symbols
    return listed


def _used(checks: Sequence[Check], lines: Sequence[Step]) -> set[Symbol]:
    in_formulas = {
        step.symbol.family.symbol(word) for step in lines for word in unprimed_words(step.formula)
    }
    compared = {
        family_of(check).symbol(name)
        for check in checks
        for name in (check.rule.demand, check.rule.limit)
    }
    return in_formulas | compared
