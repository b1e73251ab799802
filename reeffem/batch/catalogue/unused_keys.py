"""A value that no check reads is refused: its row would seem to have been checked for it."""

from reeffem.batch.catalogue.dotted_keys import KeySteps
from reeffem.errors import InputError
from reeffem.model.schema import Model
from reeffem.text import Text


def refuse_unused_key(model: Model, steps: KeySteps, column: str) -> None:
    """Raise the column's error if the key that it sets has no effect on this model."""
    match steps:
        case ("sections" | "materials" as table, name, *_) if name not in _in_use(model)[table]:
            problem = Text("has no effect, as nothing is made of '{name}'").format(name=name)
            raise InputError(problem, Text("Empty the cell, or name one that is used."), column)
        case ("hydro" | "spacing", *_) if not model.site:
            problem = Text("has no effect, as the reef has no site")
            raise InputError(problem, Text("Give it a site, or empty the cell."), column)


def _in_use(model: Model) -> dict[str | int, set[str | None]]:
    """The names of the sections, and of the materials, that something is made of."""
    shape = model.geometry
    sections = {shape.section, shape.post_section, shape.brace_section, shape.base_section}
    sections |= {member.section for member in shape.members}
    materials = {table.material for name, table in model.sections.items() if name in sections}
    return {"sections": sections, "materials": {shape.material, *materials}}
