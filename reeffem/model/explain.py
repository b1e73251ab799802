"""Turn pydantic's findings into one error that names the field and the remedy."""

import reprlib

from pydantic import ValidationError

from reeffem.errors import InputError
from reeffem.model.schema.base import Refusal

_REMEDIES = {
    "finite_number": "Give a finite number.",
    "float_type": "Give a number, without quotes or a unit.",
    "int_type": "Give a whole number.",
    "bool_type": "Write true or false, without quotes.",
    "string_type": "Put the text in quotes.",
    "tuple_type": "Give a list in [square brackets].",
    "model_type": "Give a table of keys and values.",
    "dict_type": "Give a table of keys and values.",
    "too_short": "Give at least {min_length} item(s).",
    "too_long": "Give at most {max_length} items.",
    "string_too_short": "Give some text.",
    "literal_error": "Use {expected}.",
    "greater_than": "Give a value above {gt:g}.",
    "greater_than_equal": "Give a value of {ge:g} or more.",
    "less_than_equal": "Give a value of {le:g} or less, and check its unit.",
}


def explain(error: ValidationError) -> InputError:
    """The first fault, with an unknown key ahead of all that it may have caused."""
    faults = error.errors(include_url=False)
    fault = min(faults, key=lambda each: "unknown key" not in each["msg"])
    place, context = list(fault["loc"]), fault.get("ctx", {})
    if isinstance(refusal := context.get("error"), Refusal):
        inner = refusal.error
        return InputError(inner.problem, inner.remedy, _dotted([*place, inner.field]))
    if fault["type"] == "missing":
        if place and isinstance(place[-1], int):
            return InputError("has too few items", "Complete the list.", _dotted(place[:-1]))
        remedy = "Write `format = 1` at the top." if place == ["format"] else "Add it."
        return InputError("is missing", remedy, _dotted(place))
    value = fault["input"]
    remedy = _REMEDIES.get(fault["type"], "").format(**context) or f"{fault['msg']}."
    if isinstance(value, float) and value != value:
        remedy = _REMEDIES["finite_number"]
    elif isinstance(value, int | float) and value <= 0 < context.get("ge", 0) < 0.01:
        remedy = "Give a positive value, above 0."
    return InputError(f"{reprlib.repr(value)} is not allowed", remedy, _dotted(place))


def _dotted(place: list[int | str]) -> str:
    steps = (f"[{step}]" if isinstance(step, int) else f".{step}" for step in place if step != "")
    return "".join(steps).lstrip(".")
