"""The rows of a run: each reef at each site, as a task and as the cells that it starts with."""

from contextlib import suppress

from reeffem.batch.listing import Entry, Listing
from reeffem.batch.sources import Sources
from reeffem.batch.task import Task
from reeffem.errors import InputError
from reeffem.files.grid import Cell
from reeffem.text import Language, Text, translate

MAX_ROWS = 500_000

_REPLACED = Text("The site's {} = {} replaces the catalogue's {}.")


class Plan:
    """Rows are counted from 0, reef by reef and within each reef site by site."""

    def __init__(
        self, reefs: Listing, sites: Listing | None, lang: Language, with_reports: bool
    ) -> None:
        self._reefs, self._lang, self._with_reports = reefs, lang, with_reports
        self._sites = sites.entries if sites else [Entry({}, [])]
        self._sources = Sources(reefs.folder)
        self._crossed = sites is not None
        if sites and "site" in reefs.inputs:
            remedy = "Leave out --sites, or delete that column and the site's conditions."
            raise InputError("already names a site for each row", remedy, file=reefs.path)
        if len(self) > MAX_ROWS:
            problem = f"{len(self):,} rows are over the limit of {MAX_ROWS:,}"
            raise InputError(problem, "Split it.", file=reefs.path)

        self.headings = [] if "name" in reefs.inputs else ["name"]
        self._first = len(self.headings)
        self.headings += reefs.headings
        self._site_places: list[int] = []
        if sites:
            self.headings += [] if "site" in sites.inputs else ["site"]
            self._site_places = [self._place(each, sites) for each in sites.headings]

    def __len__(self) -> int:
        return len(self._reefs.entries) * len(self._sites)

    @property
    def has_plain_cubes(self) -> bool:
        """Whether any row relies on the plain cube's defaults."""
        return any("model" not in reef.values for reef in self._reefs.entries)

    def label(self, index: int) -> str:
        """The reef's name and its site's."""
        reef, _ = self._entries(index)
        return " @ ".join(filter(None, (self._name(reef), self._site_name(index))))

    def cells(self, index: int) -> list[Cell]:
        """One for each of `headings`."""
        reef, site = self._entries(index)
        cells: list[Cell] = [""] * len(self.headings)
        cells[self._first : self._first + len(reef.cells)] = reef.cells
        for place, cell in zip(self._site_places, site.cells, strict=True):
            if str(cell).strip():
                cells[place] = cell
        if name := self._name(reef):
            cells[self.headings.index("name")] = name
        if self._crossed:
            cells[self.headings.index("site")] = self._site_name(index)
        return cells

    def task(self, index: int) -> Task:
        """Raises InputError for a row that cannot be read."""
        reef, site = self._entries(index)
        if fault := reef.fault or site.fault:
            raise InputError(fault.removesuffix("."))
        if self._crossed and site.values.keys() <= {"site"}:
            raise InputError("the site's row gives no conditions", "Fill it in, or delete it.")
        values = reef.values | site.values
        notes = tuple(
            translate(_REPLACED, self._lang).format(column, value, reef.values[column])
            for column, value in site.values.items()
            if reef.values.get(column, value) != value
        )
        model = mesh = None
        if written := values.pop("model", None):
            model, _, own_mesh = self._sources.model(written)
            if drawing := values.get("geometry.mesh", own_mesh):
                mesh = self._sources.mesh(model, drawing)
        elif "name" not in values:
            raise InputError("is empty", "Give the reef a name.", "name")
        return Task(self.label(index), values, model, mesh, notes, self._lang, self._with_reports)

    def _place(self, heading: str, sites: Listing) -> int:
        """Where a site's column goes. An input that both tables give has one column."""
        if heading in sites.inputs and heading in self._reefs.inputs:
            return self.headings.index(heading)
        self.headings.append(f"{heading} (site)" if heading in self.headings else heading)
        return len(self.headings) - 1

    def _entries(self, index: int) -> tuple[Entry, Entry]:
        reef, site = divmod(index, len(self._sites))
        return self._reefs.entries[reef], self._sites[site]

    def _name(self, reef: Entry) -> str:
        if "name" not in reef.values and "model" in reef.values:
            with suppress(InputError):
                return self._sources.model(reef.values["model"]).name
        return str(reef.values.get("name") or reef.values.get("model", ""))

    def _site_name(self, index: int) -> str:
        reef, site = self._entries(index)
        if self._crossed:
            return str(site.values.get("site", index % len(self._sites) + 1))
        return str(reef.values.get("site", ""))
