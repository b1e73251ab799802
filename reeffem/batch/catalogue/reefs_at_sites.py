"""The rows of a run: each reef at each site, as a task and as the cells that it starts with."""

from contextlib import suppress

from reeffem.batch.catalogue.input_table import Entry, InputTable
from reeffem.batch.catalogue.kept_values import subgrade_doubts
from reeffem.batch.catalogue.model_files import ModelFiles
from reeffem.batch.task import Task
from reeffem.errors import InputError
from reeffem.files.grid import Cell
from reeffem.text import Language, Text

MAX_ROWS = 500_000


class ReefsAtSites:
    """Rows are counted from 0, reef by reef and within each reef site by site."""

    def __init__(
        self, reefs: InputTable, sites: InputTable | None, lang: Language, with_reports: bool
    ) -> None:
        self._reefs, self.lang, self._with_reports = reefs, lang, with_reports
        self._sites = sites.entries if sites else [Entry({}, [])]
        self._files = ModelFiles(reefs.folder)
        self._has_site_table = sites is not None
        if sites and "site" in reefs.inputs:
            remedy = Text("Leave out --sites, or delete that column and the site's conditions.")
            raise InputError(Text("already names a site for each row"), remedy, file=reefs.path)
        if len(self) > MAX_ROWS:
            problem = Text("{count:,} rows are over the limit of {limit:,}")
            problem = problem.format(count=len(self), limit=MAX_ROWS)
            raise InputError(problem, Text("Split it."), file=reefs.path)

        self.headings = [] if "name" in reefs.inputs else ["name"]
        self._first_reef_column = len(self.headings)
        self.headings += reefs.headings
        self._site_columns: list[int] = []
        if sites:
            self.headings += [] if "site" in sites.inputs else ["site"]
            self._site_columns = [self._add_site_column(each, sites) for each in sites.headings]

    def __len__(self) -> int:
        return len(self._reefs.entries) * len(self._sites)

    @property
    def cube_bars(self) -> set[str]:
        """The bar sizes of the rows that rely on the plain cube's defaults."""
        cubes = (reef.values for reef in self._reefs.entries if "model" not in reef.values)
        return {values["bar"] for values in cubes if "bar" in values}

    def label(self, index: int) -> str:
        """The reef's name and its site's."""
        reef, _ = self._entries(index)
        return " @ ".join(filter(None, (self._reef_name(reef), self._site_name(index))))

    def cells(self, index: int) -> list[Cell]:
        """One for each of `headings`."""
        reef, site = self._entries(index)
        cells: list[Cell] = [""] * len(self.headings)
        cells[self._first_reef_column : self._first_reef_column + len(reef.cells)] = reef.cells
        for position, cell in zip(self._site_columns, site.cells, strict=True):
            if str(cell).strip():
                cells[position] = cell
        if _kept_subgrade_doubts(reef, site):
            # Beside this site's bed, it would read back as given for that bed.
            cells[self.headings.index("subgrade_kn_m2")] = ""
        if name := self._reef_name(reef):
            cells[self.headings.index("name")] = name
        if self._has_site_table:
            cells[self.headings.index("site")] = self._site_name(index)
        return cells

    def task(self, index: int) -> Task:
        """Raises InputError for a row that cannot be read."""
        reef, site = self._entries(index)
        if error := reef.error or site.error:
            raise error.with_traceback(None)
        if self._has_site_table and site.values.keys() <= {"site"}:
            problem = Text("the site's row gives no conditions")
            raise InputError(problem, Text("Fill it in, or delete it."))
        values = reef.values | site.values
        if self._has_site_table:
            values["site"] = self._site_name(index)
        model = mesh = None
        if written := values.pop("model", None):
            model, _, own_mesh = self._files.model(written)
            if drawing := values.get("geometry.mesh", own_mesh):
                mesh = self._files.mesh(model, drawing)
        elif "name" not in values:
            raise InputError(Text("is empty"), Text("Give the reef a name."), "name")
        return Task(
            name=self.label(index),
            values=values,
            model=model,
            mesh=mesh,
            notes=_replacement_notes(reef, site),
            doubts=_kept_subgrade_doubts(reef, site),
            unread=tuple(
                each for each in (*reef.unread, *site.unread) if each.column not in values
            ),
            lang=self.lang,
            with_report=self._with_reports,
        )

    def _add_site_column(self, heading: str, sites: InputTable) -> int:
        """Where a site's column goes. An input that both tables give has one column."""
        if heading in sites.inputs and heading in self._reefs.inputs:
            return self.headings.index(heading)
        self.headings.append(f"{heading} (site)" if heading in self.headings else heading)
        return len(self.headings) - 1

    def _entries(self, index: int) -> tuple[Entry, Entry]:
        reef, site = divmod(index, len(self._sites))
        return self._reefs.entries[reef], self._sites[site]

    def _reef_name(self, reef: Entry) -> str:
        if "name" not in reef.values and "model" in reef.values:
            with suppress(InputError):
                return self._files.model(reef.values["model"]).name
        return str(reef.values.get("name") or reef.values.get("model", ""))

    def _site_name(self, index: int) -> str:
        reef, site = self._entries(index)
        if self._has_site_table:
            return str(site.values.get("site", index % len(self._sites) + 1))
        return str(reef.values.get("site", ""))


def _kept_subgrade_doubts(reef: Entry, site: Entry) -> tuple[Text, ...]:
    if "subgrade_kn_m2" in site.values or "subgrade_kn_m2" not in reef.values:
        return ()
    return tuple(subgrade_doubts(reef.values["subgrade_kn_m2"], reef.values, site.values))


def _replacement_notes(reef: Entry, site: Entry) -> tuple[Text, ...]:
    return tuple(
        Text("The site's {column} = {value} replaces the catalogue's {replaced}.").format(
            column=column, value=value, replaced=reef.values[column]
        )
        for column, value in site.values.items()
        if reef.values.get(column, value) != value
    )
