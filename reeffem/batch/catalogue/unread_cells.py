"""Cells of the user's own that may have been meant as an input, which their row does not give."""

from collections.abc import Iterator

from reeffem.batch.catalogue.columns import CUBE_COLUMNS, keys_of
from reeffem.batch.task import Task, UnreadCell
from reeffem.files.grid import cell_text
from reeffem.files.numerals import plain
from reeffem.result import Result
from reeffem.text import Text


def unread_cell_doubts(task: Task, result: Result) -> Iterator[Text]:
    """Those that a check would have used, and that could have made it more severe."""
    for each in task.unread:
        if _would_be_used(each.column, task, result) and not _is_covered(each, result):
            yield Text(
                "The column '{heading}' is not read, and may mean {name}. Give {name} in this row, "
                "or head the column 'note {heading}'."
            ).format(heading=each.heading, name=each.column)


def _would_be_used(column: str, task: Task, result: Result) -> bool:
    if column in CUBE_COLUMNS:
        return task.model is None
    tables = {key.partition(".")[0] for key in keys_of(column)}
    checked = {*result.covers, "edition", *(["site"] if result.model.site else [])}
    return bool(tables & checked)


def _is_covered(unread: UnreadCell, result: Result) -> bool:
    """Whether it is a figure within what was checked, in any usual unit of its quantity."""
    model = result.model
    checked_up_to = {
        "velocity_m_s": result.safe_velocity_m_s,
        "wind.speed_m_s": model.wind.speed_m_s if model.wind else None,
    }
    for key in ("current_m_s", "wave_height_m", "design_life_years"):
        checked_up_to[f"site.{key}"] = getattr(model.site, key, None)
    most = checked_up_to.get(unread.column)
    try:
        return most is not None and 0 <= float(plain(cell_text(unread.cell))) <= most
    except ValueError:
        return False
