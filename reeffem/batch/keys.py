"""Dotted model keys as headings, such as `sections.post.width_mm` or `attachments[0].weight_kn`."""

import re
from collections.abc import Iterator, Sequence
from difflib import get_close_matches
from functools import cache
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin

from reeffem.batch.columns import Kind
from reeffem.errors import InputError, suggest

_DOTTED = re.compile(r"[A-Za-z_]+(\[\d{1,6}\])?\s*\.\s*\S.*")
_STEP = re.compile(r'"([^"]+)"|\[(\d{1,6})\]|([^."\s][^."\[]*)')
_SKIP = "Or head it 'note {}' to skip it."


@cache
def steps_of(key: str) -> tuple[str | int, ...]:
    """The names and list positions along a key."""
    found = _STEP.findall(key)
    return tuple(int(index) if index else quoted or bare.strip() for quoted, index, bare in found)


def read_key(heading: str) -> tuple[str, Kind] | None:
    """The key that a heading names and the kind of its value. None for the user's own heading."""
    if not _DOTTED.fullmatch(heading):
        return None
    from reeffem.model.schema import Model

    steps = steps_of(heading)
    first, last = str(steps[0]).lower(), str(steps[-1]).lower()
    like_a_key = "_" in last and last in set(_field_names(Model))
    if not (like_a_key or get_close_matches(first, Model.model_fields, n=1, cutoff=0.75)):
        return None
    try:
        return _follow(Model, steps)
    except InputError as error:
        problem = f"the heading '{heading}' is not a model key: {error.problem}"
        raise InputError(problem, f"{error.remedy} {_SKIP.format(heading)}") from None


def _follow(shape: Any, steps: Sequence[str | int]) -> tuple[str, Kind]:
    key = ""
    for step in steps:
        if fields := _fields(shape):
            if (name := str(step).lower()) not in fields:
                raise InputError(f"'{step}' is unknown", suggest(name, fields))
            key, shape = f"{key}.{name}".lstrip("."), _bare(fields[name].annotation)
        elif get_origin(shape) is dict:
            key += f'."{step}"' if "." in str(step) else f".{step}"
            shape = _bare(get_args(shape)[1])
        elif get_origin(shape) is not tuple:
            raise InputError(f"'{key}' is a single value", f"Head it '{key}'.")
        elif isinstance(step, int):
            key, shape = f"{key}[{step}]", _bare(get_args(shape)[0])
        else:
            raise InputError(f"'{key}' is a list", f"Count its items from 0, as in '{key}[0]'.")
    if _fields(shape) or get_origin(shape) is dict:
        raise InputError(f"'{key}' is a whole table", "Name one of its keys.")
    return key, _kind(shape)


def _kind(shape: Any) -> Kind:
    if get_origin(shape) is tuple:
        return "numbers" if _kind(_bare(get_args(shape)[0])) == "number" else "names"
    if get_origin(shape) is Literal:
        return "choice" if isinstance(get_args(shape)[0], str) else "number"
    return "flag" if shape is bool else "number" if shape in (int, float) else "label"


def _bare(shape: Any) -> Any:
    """A type without its constraints, and without None."""
    while get_origin(shape) in (Annotated, Union, UnionType):
        shape = next(each for each in get_args(shape) if each is not NoneType)
    return shape


def _fields(shape: Any) -> dict[str, Any]:
    return getattr(shape, "model_fields", {})


def _field_names(shape: Any) -> Iterator[str]:
    for name, field in _fields(shape).items():
        yield name
        yield from _field_names(field.annotation)
    for inner in get_args(shape):
        yield from _field_names(inner)
