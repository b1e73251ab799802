"""The parts that a report is made of. Each is a template with the values that fill it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from markupsafe import Markup

from reeffem.output.report.summary import SummaryRow
from reeffem.output.report.working import Step
from reeffem.result.check import Check
from reeffem.text import Text


@dataclass(frozen=True)
class Cover:
    """The first page. A kind that adds to it names a template that extends `cover.html`."""

    picture: Markup
    summary: Sequence[SummaryRow]
    template: str = "cover.html"
    values: Mapping[str, object] = field(default_factory=dict)


@dataclass(frozen=True)
class Chapter:
    """`checks` and `steps` are the working that it prints, whose symbols must be explained."""

    anchor: str
    title: Text
    template: str
    values: Mapping[str, object] = field(default_factory=dict)
    checks: Sequence[Check] = ()
    steps: Sequence[Step] = ()

    def extended(self, template: str, **values: object) -> "Chapter":
        """The same chapter from a template that extends its own."""
        return replace(self, template=template, values={**self.values, **values})


@dataclass(frozen=True)
class Contents:
    """A whole report. The list of symbols is put in between `chapters` and `appendices`."""

    cover: Cover
    chapters: Sequence[Chapter]
    appendices: Sequence[Chapter] = ()

    @property
    def checks(self) -> list[Check]:
        """Every check whose working is printed."""
        return [check for each in (*self.chapters, *self.appendices) for check in each.checks]

    @property
    def steps(self) -> list[Step]:
        """Every line of working that is not a check's own."""
        return [step for each in (*self.chapters, *self.appendices) for step in each.steps]
