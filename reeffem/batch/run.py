"""One run of a plan: the outcomes so far, and the files that they go to."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from reeffem.batch.csv_out import Rows, print_csv, write_csv
from reeffem.batch.dispatch import Pool, Ticket, dispatch
from reeffem.batch.journal import Journal
from reeffem.batch.plan import Plan
from reeffem.batch.progress import showing_progress
from reeffem.batch.reports import ReportFolder
from reeffem.batch.task import RESULT_COLUMNS, Outcome
from reeffem.errors import InputError
from reeffem.text import Language, Text, translate

_NOT_RUN = Text("Not checked: the run was stopped.")


class Run:
    """A row's verdict is empty until it is finished. No `output` means standard output."""

    def __init__(
        self, plan: Plan, output: Path | None, reports: Path | None, lang: Language
    ) -> None:
        self.plan, self._output, self._lang = plan, output, lang
        self.outcomes = [Outcome("", message=translate(_NOT_RUN, lang))] * len(plan)
        self.finished = self.reused = 0
        self.journal = Journal(output) if output else None
        self.reports = ReportFolder(reports, self._labels()) if reports else None

    def check(self, pool: Pool, resume: bool) -> None:
        """Finish every row. If this is cut short, the outcomes so far stand."""
        earlier = self.journal.read() if resume and self.journal else {}
        with showing_progress(len(self.plan)) as show:
            for arrived in dispatch(pool, self._tickets(earlier)):
                try:
                    for ticket, outcome in arrived:
                        self._finish(ticket.row, outcome)
                finally:
                    self._note([ticket for ticket, _ in arrived])
                show(self.finished)

    def write(self, notes: Sequence[str]) -> None:
        """Write every row, finished or not, so that a part is never taken for the whole."""
        if self.reports:
            from reeffem.batch.index import write_index

            write_index(self.reports, self._labels(), self.outcomes, notes, self._lang)
        if self._output is None:
            print_csv(self._rows())
        elif self._output.suffix.lower() == ".xlsx":
            from reeffem.batch.xlsx_out import write_xlsx

            write_xlsx(self._output, self._rows(), notes)
        else:
            write_csv(self._output, self._rows())
        if self.journal and self.finished == len(self.plan):
            self.journal.remove()

    def _tickets(self, earlier: dict[str, Outcome]) -> Iterator[Ticket]:
        """The rows that need a worker. The rest are finished on the way."""
        for row in range(len(self.plan)):
            try:
                task = self.plan.task(row)
            except InputError as error:
                self._finish(row, Outcome.error(error))
                continue
            key = self.journal.key(task) if self.journal else ""
            kept = earlier.get(key)
            if kept and (not self.reports or self.reports.holds(row, kept)):
                self.outcomes[row] = kept
                self.finished += 1
                self.reused += 1
            else:
                yield Ticket(row, key, task)

    def _finish(self, row: int, outcome: Outcome) -> None:
        self.outcomes[row] = self.reports.store(row, outcome) if self.reports else outcome
        self.finished += 1

    def _note(self, tickets: list[Ticket]) -> None:
        if self.journal:
            rows = ((ticket.key, self.outcomes[ticket.row]) for ticket in tickets)
            self.journal.add((key, outcome) for key, outcome in rows if outcome.verdict)

    def _labels(self) -> list[str]:
        return list(map(self.plan.label, range(len(self.plan))))

    def _rows(self) -> Rows:
        yield (*self.plan.headings, *RESULT_COLUMNS)
        for row, outcome in enumerate(self.outcomes):
            yield (*self.plan.cells(row), *outcome[: len(RESULT_COLUMNS)])
