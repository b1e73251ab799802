"""Turn pydantic's findings into one error that names the field and the remedy."""

import math
import reprlib

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from reeffem.errors import InputError
from reeffem.model.schema.base import Refusal, UnknownKey
from reeffem.text import Text

# By pydantic's type of error. The placeholders are the keys of that error's context.
_REMEDIES = {
    "finite_number": Text("Give a finite number."),
    "float_type": Text("Give a number, without quotes or a unit."),
    "int_type": Text("Give a whole number."),
    "bool_type": Text("Write true or false, without quotes."),
    "string_type": Text("Put the text in quotes."),
    "tuple_type": Text("Give a list in [square brackets]."),
    "model_type": Text("Give a table of keys and values."),
    "dict_type": Text("Give a table of keys and values."),
    "too_short": Text("Give at least {min_length} item(s)."),
    "too_long": Text("Give at most {max_length} items."),
    "string_too_short": Text("Give some text."),
    "string_too_long": Text("Give at most {max_length} characters."),
    "greater_than": Text("Give a value above {gt:g}."),
    "greater_than_equal": Text("Give a value of {ge:g} or more."),
    "less_than_equal": Text("Give a value of {le:g} or less, and check its unit."),
}


def explain(error: ValidationError) -> InputError:
    """The first fault, with an unknown key ahead of all that it may have caused."""
    faults = error.errors(include_url=False)
    fault = next((each for each in faults if isinstance(_cause(each), UnknownKey)), faults[0])
    place = list(fault["loc"])
    if isinstance(refusal := _cause(fault), Refusal):
        inner = refusal.error
        return InputError(inner.problem, inner.remedy, _dotted([*place, inner.field]))
    if fault["type"] == "missing":
        return _missing(place)
    problem = Text("{value} is not allowed").format(value=reprlib.repr(fault["input"]))
    return InputError(problem, _remedy(fault), _dotted(place))


def _cause(fault: ErrorDetails) -> object:
    """The exception that one of the schema's validators raised, if any did."""
    return fault.get("ctx", {}).get("error")


def _missing(place: list[int | str]) -> InputError:
    if place and isinstance(place[-1], int):
        return InputError(
            Text("has too few items"), Text("Complete the list."), _dotted(place[:-1])
        )
    remedy = Text("Write `format = 1` at the top.") if place == ["format"] else Text("Add it.")
    return InputError(Text("is missing"), remedy, _dotted(place))


def _remedy(fault: ErrorDetails) -> Text:
    value, context = fault["input"], fault.get("ctx", {})
    if isinstance(value, float) and math.isnan(value):
        return _REMEDIES["finite_number"]
    # A tiny lower bound stands for "positive".
    if isinstance(value, int | float) and value <= 0 < context.get("ge", 0) < 0.01:
        return Text("Give a positive value, above 0.")
    if fault["type"] == "literal_error":
        return _choices(context["expected"])
    if fault["type"] in _REMEDIES:
        return _REMEDIES[fault["type"]].format(**context)
    return Text("Correct the value ({detail}).").format(detail=fault["msg"])


def _choices(expected: str) -> Text:
    """pydantic gives the choices only as an English list: 'a', 'b' or 'c'."""
    others, _, last = expected.rpartition(" or ")
    if others:
        return Text("Use {others} or {last}.").format(others=others, last=last)
    return Text("Use {only}.").format(only=last)


def _dotted(place: list[int | str]) -> str:
    steps = (f"[{step}]" if isinstance(step, int) else f".{step}" for step in place if step != "")
    return "".join(steps).lstrip(".")
