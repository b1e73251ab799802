"""The errors that reeffem raises on purpose. The command gives them exit status 2."""

import errno
from collections.abc import Iterable
from difflib import get_close_matches
from pathlib import Path
from typing import get_args

from reeffem.text import Language, Text, joined, translate, translated_as

_NOT_PERMITTED = Text("permission is denied, or a program such as Excel has it open")
_SYSTEM_REASONS = {
    errno.ENOENT: Text("there is no such file or folder"),
    errno.EISDIR: Text("it is a folder"),
    errno.ENOTDIR: Text("part of the path is not a folder"),
    errno.EEXIST: Text("a file of that name exists"),
    errno.EACCES: _NOT_PERMITTED,
    errno.EPERM: _NOT_PERMITTED,
    errno.EBUSY: Text("it is in use"),
    errno.ENOSPC: Text("the disk is full"),
    errno.EDQUOT: Text("the disk quota is used up"),
    errno.EFBIG: Text("the file is too large"),
    errno.EROFS: Text("the disk is read-only"),
    errno.ENAMETOOLONG: Text("the name is too long"),
    errno.EINVAL: Text("the name or the request is not valid"),
    errno.ELOOP: Text("its links run in a circle"),
    errno.EIO: Text("the device gave an error"),
    errno.EMFILE: Text("too many files are open"),
    errno.ENOMEM: Text("there is not enough memory"),
    errno.EAGAIN: Text("the system is short of resources"),
}


class ReefError(Exception):
    """A problem, where it lies, and what to do about it."""

    def __init__(
        self, problem: str, remedy: str = "", field: str = "", file: str | Path | None = None
    ) -> None:
        super().__init__(problem, remedy, field, file)
        self.problem = problem
        self.remedy = remedy
        self.field = field
        self.file = file

    @property
    def message(self) -> Text:
        """All four in one line, ready to translate."""
        parts = (str(self.file or ""), self.field)
        place = joined((joined([part, ": "], "") for part in parts if part), "")
        problem = Text("{place}{problem}.").format(place=place, problem=self.problem)
        return joined([problem, self.remedy])

    def __str__(self) -> str:
        return str(self.message)


class InputError(ReefError):
    """The input is wrong, or describes something that cannot be analysed."""


class SolverError(ReefError):
    """A solver or renderer is missing, or its answer failed a check."""


def system_reason(error: OSError) -> str:
    """Why the system refused: in its own words, which are translated for the common causes."""
    words, known = error.strerror or str(error), _SYSTEM_REASONS.get(error.errno or 0)
    return translated_as(words, known) if known else words


def system_message(error: OSError) -> Text:
    """The same with the file's name, where the rest of the message cannot give it."""
    file = str(error.filename or "")
    return translated_as(str(error), joined([file, system_reason(error)], ": "))


def suggest(word: str, known: Iterable[str]) -> Text:
    """A remedy for an unknown word: the nearest known one, or else the choices."""
    choices = {choice.casefold(): choice for choice in known}
    # A choice that is a `Text` may have been typed in any language.
    spellings = {
        translate(choice, lang).casefold(): choice
        for lang in get_args(Language)
        for choice in choices.values()
    }
    nearest = get_close_matches(word.casefold(), spellings, n=1, cutoff=0.55)
    if nearest:
        return Text("Did you mean '{nearest}'?").format(nearest=spellings[nearest[0]])
    if choices:
        return Text("Use one of: {choices}.").format(choices=listed(choices.values(), 20))
    return Text("Define it first.")


def flag_for(key: str) -> str:
    """The command's option for a key: `--area-m2` for `area_m2`."""
    return "--" + key.replace("_", "-")


def listed(names: Iterable[str], most: int = 6) -> Text:
    """Names for a message, cut short where there are many."""
    every = list(names)
    shown = joined(every[:most], ", ")
    if len(every) <= most:
        return shown
    return Text("{names} (+{count})").format(names=shown, count=len(every) - most)
