"""One run over a catalogue: the outcomes so far, and the files that they go to."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from reeffem.batch.catalogue.reefs_at_sites import ReefsAtSites
from reeffem.batch.results.csv_file import Rows, print_csv, write_csv
from reeffem.batch.results.journal import Journal
from reeffem.batch.results.progress import showing_progress
from reeffem.batch.results.reports import ReportFolder
from reeffem.batch.task import Outcome, result_headings
from reeffem.batch.workers.dispatch import Arrivals, Pool, QueuedRow, dispatch
from reeffem.errors import InputError
from reeffem.text import Text, translate

_NOT_RUN = Text("Not checked: the run was stopped.")


class Run:
    """A row's verdict is empty until it is finished. No `output` means standard output."""

    def __init__(self, rows: ReefsAtSites, output: Path | None, reports: Path | None) -> None:
        self.rows, self._output, self._lang = rows, output, rows.lang
        self.outcomes = [Outcome("", message=translate(_NOT_RUN, rows.lang))] * len(rows)
        self.finished = self.reused = 0
        self.journal = Journal(output) if output else None
        self.reports = ReportFolder(reports, self._labels()) if reports else None

    def check(self, pool: Pool, resume: bool) -> None:
        """Finish every row. If this is cut short, the outcomes so far stand."""
        earlier = self.journal.read() if resume and self.journal else {}
        with showing_progress(len(self.rows), self._lang) as show:
            for arrived in dispatch(pool, self._rows_to_check(earlier)):
                try:
                    for queued, outcome in arrived:
                        self._finish(queued.row, outcome)
                finally:
                    self._add_to_journal(arrived)
                show(self.finished)

    def write(self, notes: Sequence[str]) -> None:
        """Write every row, finished or not, so that a part is never taken for the whole."""
        notes = [translate(note, self._lang) for note in notes]
        if self.reports:
            from reeffem.batch.results.index import write_index

            write_index(self.reports, self._labels(), self.outcomes, notes, self._lang)
        if self._output is None:
            print_csv(self._result_table())
        elif self._output.suffix.lower() == ".xlsx":
            from reeffem.batch.results.xlsx_file import write_xlsx

            write_xlsx(self._output, self._result_table(), notes)
        else:
            write_csv(self._output, self._result_table())
        if self.journal and self.finished == len(self.rows):
            self.journal.remove()

    def _rows_to_check(self, earlier: dict[str, Outcome]) -> Iterator[QueuedRow]:
        """The rows that need a worker. The rest are finished on the way."""
        for row in range(len(self.rows)):
            try:
                task = self.rows.task(row)
            except InputError as error:
                self._finish(row, Outcome.error(error.message, self._lang))
                continue
            key = self.journal.key(task) if self.journal else ""
            kept = earlier.get(key)
            if kept and (not self.reports or self.reports.holds(row, kept)):
                self.outcomes[row] = kept
                self.finished += 1
                self.reused += 1
            else:
                yield QueuedRow(row, key, task)

    def _finish(self, row: int, outcome: Outcome) -> None:
        if self.reports:
            outcome = self.reports.store(row, outcome, self._lang)
        self.outcomes[row] = outcome
        self.finished += 1

    def _add_to_journal(self, arrived: Arrivals) -> None:
        if self.journal:
            rows = ((queued.journal_key, self.outcomes[queued.row]) for queued, _ in arrived)
            self.journal.add((key, outcome) for key, outcome in rows if outcome.verdict)

    def _labels(self) -> list[str]:
        return list(map(self.rows.label, range(len(self.rows))))

    def _result_table(self) -> Rows:
        yield (*self.rows.headings, *result_headings(self.rows.headings))
        for row, outcome in enumerate(self.outcomes):
            yield (*self.rows.cells(row), *outcome.result_cells)
