"""What every table of the model file shares: strict numbers, and no unknown keys."""

from typing import Annotated, Any, TypeAlias

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, model_validator

from reeffem.errors import InputError, suggest
from reeffem.limits import MAX_COORDINATE_M
from reeffem.standard.standing import Standing
from reeffem.text import Text


def _whole_number_as_text(value: object) -> object:
    return str(value) if type(value) is int else value


def _same_on_each_axis(value: object) -> object:
    return value if isinstance(value, list | tuple) else (value,) * 3


# The bounds keep powers and products of any input finite.
Number: TypeAlias = Annotated[float, Field(strict=True, ge=-1e18, le=1e18)]
Positive: TypeAlias = Annotated[float, Field(strict=True, ge=1e-9, le=1e18)]
NotNegative: TypeAlias = Annotated[float, Field(strict=True, ge=0, le=1e18)]
Millimetres: TypeAlias = Annotated[float, Field(strict=True, ge=1e-3, le=1e6)]
Metres: TypeAlias = Annotated[float, Field(strict=True, ge=1e-6, le=MAX_COORDINATE_M)]
Coordinate: TypeAlias = Annotated[
    float, Field(strict=True, ge=-MAX_COORDINATE_M, le=MAX_COORDINATE_M)
]
Count: TypeAlias = Annotated[int, Field(strict=True, ge=1, le=100_000)]
Flag: TypeAlias = Annotated[bool, Field(strict=True)]
Name: TypeAlias = Annotated[
    str, Field(min_length=1, max_length=500), BeforeValidator(_whole_number_as_text)
]
Names: TypeAlias = Annotated[tuple[Name, ...], Field(min_length=1)]
Vector: TypeAlias = tuple[Number, Number, Number]
Point: TypeAlias = tuple[Coordinate, Coordinate, Coordinate]
Size: TypeAlias = Annotated[tuple[Metres, Metres, Metres], BeforeValidator(_same_on_each_axis)]


class Refusal(ValueError):
    """Raised inside a validator, so that pydantic adds the table's place to the error."""

    def __init__(self, problem: Text, remedy: Text, key: str = "") -> None:
        super().__init__(problem)
        self.error = InputError(problem, remedy, key)


class UnknownKey(Refusal):
    """A key that its table does not have. A slip in one is often the cause of other faults."""


def needed_by(name: str) -> Text:
    """The remedy for a missing key, where another key, table or value of the file calls for it."""
    return Text("Add it: {name} needs it.").format(name=name)


class Table(BaseModel):
    """One table of the model file. A `Standing` in a field's annotation marks its default."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False, defer_build=True)

    @model_validator(mode="before")
    @classmethod
    def _known_keys(cls, data: Any) -> Any:
        if isinstance(data, dict):
            known = cls.__pydantic_fields__
            for key in data:
                if key not in known:
                    raise UnknownKey(Text("unknown key"), suggest(str(key), known), str(key))
        return data

    def given(self, key: str) -> bool:
        """Whether the user wrote that key."""
        return key in self.model_fields_set and getattr(self, key) is not None

    def standing(self, key: str) -> Standing | None:
        """The mark on that key's default, if it has one."""
        marks = type(self).model_fields[key].metadata
        return next((mark for mark in marks if isinstance(mark, Standing)), None)

    def require(self, keys: tuple[str, ...], remedy: Text) -> None:
        """Refuse the table unless it has all those keys."""
        for key in keys:
            if not self.given(key):
                raise Refusal(Text("is missing"), remedy, key)

    def allow_only(self, keys: tuple[str, ...], problem: Text) -> None:
        """Refuse keys that would otherwise be ignored in silence."""
        for key in sorted(self.model_fields_set.difference(keys)):
            if self.given(key):
                raise Refusal(problem, Text("Remove it."), key)
