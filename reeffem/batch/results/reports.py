"""The folder of reports: one safely named page for each row."""

import hashlib
import re
import unicodedata
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from reeffem.batch.task import Outcome
from reeffem.errors import InputError, system_reason
from reeffem.files.atomic import write_text
from reeffem.text import Language, Text

INDEX = "index.html"

# Short enough for 255 bytes of UTF-8, and to leave room in a Windows path.
_LONGEST_STEM = 60
_WINDOWS_DEVICE = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\.|$)", re.IGNORECASE)


def file_names(labels: Iterable[str]) -> list[str]:
    """Names that stay in their folder, and differ even where letter case does not count."""
    taken, counts, names = {_folded(INDEX)}, dict[str, int](), []
    for label in labels:
        stem = _safe_stem(label)
        name, family = f"{stem}.html", _folded(stem)
        while _folded(name) in taken:
            counts[family] = counts.get(family, 1) + 1
            name = f"{stem}~{counts[family]}.html"
        taken.add(_folded(name))
        names.append(name)
    return names


def _safe_stem(label: str) -> str:
    stem = re.sub(r"[^\w.@-]+|\.{2,}", "_", unicodedata.normalize("NFKC", label))
    stem = stem.replace("_@_", "@").strip("._-")[:_LONGEST_STEM].rstrip(".") or "reef"
    return f"_{stem}" if _WINDOWS_DEVICE.match(stem) else stem


def _folded(name: str) -> str:
    return name.upper().casefold()


class ReportFolder:
    """Pages by row."""

    def __init__(self, path: Path, labels: Iterable[str]) -> None:
        try:
            path.mkdir(parents=True, exist_ok=True)
            # Until this run writes its own, an old index would vouch for changed pages.
            (path / INDEX).unlink(missing_ok=True)
        except OSError as error:
            problem = Text("cannot be used for reports ({reason})").format(
                reason=system_reason(error)
            )
            remedy = Text("Give a folder that you can write to.")
            raise InputError(problem, remedy, file=path) from None
        self.path, self.names = path, file_names(labels)

    def store(self, row: int, outcome: Outcome, lang: Language) -> Outcome:
        """Write the outcome's page, and return the outcome with the page's hash in its place."""
        page = self.path / self.names[row]
        if not outcome.report:
            # An earlier run's page must not stand for a row that now has no result.
            with suppress(OSError):
                page.unlink()
            return outcome
        try:
            write_text(page, outcome.report)
        except InputError as error:
            return Outcome.error(error.message, lang)
        return outcome._replace(report=hashlib.sha256(outcome.report.encode()).hexdigest())

    def holds(self, row: int, stored: Outcome) -> bool:
        """Whether the row's page is still the one that `store` wrote."""
        try:
            page = (self.path / self.names[row]).read_bytes()
        except OSError:
            return False
        return hashlib.sha256(page).hexdigest() == stored.report

    def other_pages(self) -> list[str]:
        """Pages that belong to no row of this run."""
        ours = set(map(_folded, (INDEX, *self.names)))
        return sorted(
            page.name for page in self.path.glob("*.html") if _folded(page.name) not in ours
        )
