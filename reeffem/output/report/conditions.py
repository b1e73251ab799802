"""The design conditions in words: each key of the model file with its label and unit."""

import re
from dataclasses import dataclass

from reeffem.model.schema import Model
from reeffem.output.conditions import conditions
from reeffem.output.report.labels import CHOICES, FLAGS, KEYS, TABLES, UNITS
from reeffem.output.report.numbers import number
from reeffem.output.words import case_name
from reeffem.result import Result
from reeffem.standard.standing import Standing
from reeffem.text import Language, translate

_MOST_LISTED = 24
_INDEX = re.compile(r"\[(\d+)\]")


@dataclass(frozen=True)
class ConditionRow:
    """`standing` is None where the user gave the value."""

    key: str
    label: str
    value: str
    unit: str
    standing: Standing | None


def condition_groups(result: Result, lang: Language) -> dict[tuple[str, str], list[ConditionRow]]:
    """The rows under each table's title and, where there are several such tables, its name."""
    groups: dict[tuple[str, str], list[ConditionRow]] = {}
    for condition in conditions(result):
        table, name, key = _table_name_and_key(result.model, condition.key)
        if key == "name":
            continue
        value = condition.value
        row = ConditionRow(
            condition.key,
            _label(table, key),
            _value_text(value, key, lang),
            "" if isinstance(value, str) else _unit(key),
            condition.standing,
        )
        groups.setdefault((TABLES[table], name), []).append(row)
    return groups


def _table_name_and_key(model: Model, path: str) -> tuple[str, str, str]:
    """A path such as `sections.leg.bars.size` in parts. A name may hold dots and brackets."""
    head, _, rest = path.partition(".")
    if not rest:
        return "general", "", head
    if head in ("materials", "sections"):
        names = [name for name in getattr(model, head) if rest.startswith(f"{name}.")]
        name = max(names, key=lambda each: (rest[len(each) + 1 :] in KEYS[head], len(each)))
        return head, name, rest[len(name) + 1 :]
    if index := _INDEX.search(head):
        table, place = head[: index.start()], int(index[1])
        return table, f"{place + 1}. {getattr(model, table)[place].name}", rest
    return head, "", rest


def _label(table: str, key: str) -> str:
    label = KEYS[table].get(_INDEX.sub("", key), key)
    index = _INDEX.search(key)
    return label.format(number=int(index[1]) + 1) if index else label


def _unit(key: str) -> str:
    return next((unit for suffix, unit in UNITS.items() if key.endswith(suffix)), "")


def _value_text(value: object, key: str, lang: Language) -> str:
    if isinstance(value, bool):
        return translate(FLAGS[value], lang)
    if isinstance(value, int | float):
        # What the user typed is shown in full, however small.
        return number(value, 7) if abs(value) >= 1e-6 else f"{value:g}"
    if isinstance(value, dict):
        value = tuple(f"{group} → {section}" for group, section in value.items())
    if isinstance(value, tuple):
        rest = f" (+{len(value) - _MOST_LISTED})" if len(value) > _MOST_LISTED else ""
        return ", ".join(_value_text(each, key, lang) for each in value[:_MOST_LISTED]) + rest
    text = value if isinstance(value, str) else str(value)
    if key == "attitudes":
        return case_name(text, lang)
    return translate(CHOICES.get(key, {}).get(text, text), lang)
