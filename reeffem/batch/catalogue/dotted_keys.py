"""Dotted model keys as headings, such as `sections.post.width_mm` or `attachments[0].weight_kn`."""

import re
from collections.abc import Iterator, Sequence
from difflib import get_close_matches
from functools import cache
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, NamedTuple, TypeAlias, Union, get_args, get_origin

from reeffem.batch.catalogue.columns import CellType
from reeffem.errors import InputError, suggest
from reeffem.text import Text, joined

KeySteps: TypeAlias = tuple[str | int, ...]

_DOTTED = re.compile(r"[A-Za-z_]+(\[\d{1,6}\])?\s*\.\s*\S.*")
_STEP = re.compile(r'"([^"]+)"|\[(\d{1,6})\]|([^."\s][^."\[]*)')


class DottedKey(NamedTuple):
    """A key as the schema spells it, and how its column's cells are read."""

    key: str
    cell_type: CellType


@cache
def key_steps(key: str) -> KeySteps:
    """The names and list positions along a key."""
    found = _STEP.findall(key)
    return tuple(int(index) if index else quoted or bare.strip() for quoted, index, bare in found)


def read_key(heading: str) -> DottedKey | None:
    """The key that a heading names. None for the user's own heading."""
    if not _DOTTED.fullmatch(heading):
        return None
    from reeffem.model.schema import Model

    steps = key_steps(heading)
    first, last = str(steps[0]).lower(), str(steps[-1]).lower()
    like_a_key = "_" in last and last in set(_field_names(Model))
    if not (like_a_key or get_close_matches(first, Model.model_fields, n=1, cutoff=0.75)):
        return None
    try:
        return _follow(Model, steps)
    except InputError as error:
        problem = Text("the heading '{heading}' is not a model key: {reason}")
        problem = problem.format(heading=heading, reason=error.problem)
        skip = Text("Or head it 'note {heading}' to skip it.").format(heading=heading)
        raise InputError(problem, joined([error.remedy, skip])) from None


def _follow(annotation: Any, steps: Sequence[str | int]) -> DottedKey:
    """Walk down the schema's types: a table has fields, a dict names, and a tuple positions."""
    key = ""
    for step in steps:
        if fields := _fields(annotation):
            if (name := str(step).lower()) not in fields:
                problem = Text("'{step}' is unknown").format(step=step)
                raise InputError(problem, suggest(name, fields))
            key, annotation = f"{key}.{name}".lstrip("."), _bare_type(fields[name].annotation)
        elif get_origin(annotation) is dict:
            key += f'."{step}"' if "." in str(step) else f".{step}"
            annotation = _item_type(annotation)
        elif get_origin(annotation) is not tuple:
            problem = Text("'{key}' is a single value").format(key=key)
            raise InputError(problem, Text("Head it '{key}'.").format(key=key))
        elif isinstance(step, int):
            key, annotation = f"{key}[{step}]", _item_type(annotation)
        else:
            remedy = Text("Count its items from 0, as in '{key}[0]'.").format(key=key)
            raise InputError(Text("'{key}' is a list").format(key=key), remedy)
    if _fields(annotation) or get_origin(annotation) is dict:
        problem = Text("'{key}' is a whole table").format(key=key)
        raise InputError(problem, Text("Name one of its keys."))
    return DottedKey(key, _cell_type(annotation))


def _cell_type(annotation: Any) -> CellType:
    if get_origin(annotation) is tuple:
        return "numbers" if _cell_type(_item_type(annotation)) == "number" else "names"
    if get_origin(annotation) is Literal:
        return "choice" if isinstance(get_args(annotation)[0], str) else "number"
    if annotation is bool:
        return "flag"
    return "number" if annotation in (int, float) else "label"


def _item_type(container: Any) -> Any:
    """The type of a dict's values or of a tuple's items."""
    arguments = get_args(container)
    return _bare_type(arguments[-1] if get_origin(container) is dict else arguments[0])


def _bare_type(annotation: Any) -> Any:
    """A type without its constraints, and without None."""
    while get_origin(annotation) in (Annotated, Union, UnionType):
        annotation = next(each for each in get_args(annotation) if each is not NoneType)
    return annotation


def _fields(annotation: Any) -> dict[str, Any]:
    return getattr(annotation, "model_fields", {})


def _field_names(annotation: Any) -> Iterator[str]:
    for name, field in _fields(annotation).items():
        yield name
        yield from _field_names(field.annotation)
    for inner in get_args(annotation):
        yield from _field_names(inner)
