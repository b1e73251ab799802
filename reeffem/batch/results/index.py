"""The page that lists a run's reports."""

from collections import Counter
from collections.abc import Sequence
from importlib.resources import files

from jinja2 import Environment, StrictUndefined

from reeffem.batch.results.reports import INDEX, ReportFolder
from reeffem.batch.task import Outcome
from reeffem.files.atomic import write_text
from reeffem.output.words import VERDICTS, ratio_text, rounded_down
from reeffem.text import Language, Text, translate

_VERDICTS = VERDICTS | {"error": Text("ERROR"), "": Text("NOT RUN")}


def write_index(
    folder: ReportFolder,
    labels: Sequence[str],
    outcomes: Sequence[Outcome],
    notes: Sequence[str],
    lang: Language,
) -> None:
    """One line for each row, linked to its report if it has one."""
    environment = Environment(autoescape=True, undefined=StrictUndefined, trim_blocks=True)
    template = files(__package__).joinpath("index.html.jinja").read_text(encoding="utf-8")
    page = environment.from_string(template).render(
        lang=lang,
        # Calls of this name are what the translation catalogue collects from a template.
        Text=lambda english: translate(Text(english), lang),
        rows=zip(labels, folder.names, outcomes, strict=True),
        counts=Counter(outcome.verdict for outcome in outcomes),
        verdicts={name: translate(text, lang) for name, text in _VERDICTS.items()},
        notes=notes,
        ratio_text=ratio_text,
        rounded_down=rounded_down,
    )
    write_text(folder.path / INDEX, page.encode(errors="replace").decode())
