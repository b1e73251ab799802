"""Each kind of reef is one module here, named by `Result.kind`, that says what its report holds."""

from importlib import import_module
from typing import Protocol

from reeffem.output.report.contents import Contents
from reeffem.result import Result
from reeffem.text import Language


class Kind(Protocol):
    """What each module offers."""

    def contents(self, result: Result, lang: Language) -> Contents:
        """The cover and the chapters."""


def contents_of(result: Result, lang: Language) -> Contents:
    """What the report holds for that result's kind of reef."""
    kind: Kind = import_module(f"{__name__}.{result.kind}")
    return kind.contents(result, lang)
