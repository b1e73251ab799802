"""Formulas as HTML: italic symbols with subscripts, and raised exponents."""

import re
from collections.abc import Iterator
from functools import lru_cache

from markupsafe import Markup, escape

_WORD = re.compile(
    r"(?P<letter>Δ?(?:SF|KC|f′|[A-Za-zα-ω]))(?P<subscript>[A-Za-z0-9]*(?:,min|,max)?)"
)
# A bracketed expression, a letter that is already typeset, or a number.
_EXPONENT = re.compile(r"\^(?:\(([^()]*)\)|(<i>\w</i>|[\d.]+))")
# Functions, units and whole words, which are not a letter with a subscript.
_UPRIGHT = {
    *("max", "min", "cos", "sin", "cosh", "sinh", "tanh", "exp", "π", "kN", "m"),
    *("cracked", "column", "goda", "peak", "root", "morison", "loss", "spare", "faces"),
}


@lru_cache(maxsize=1024)
def typeset(formula: str) -> Markup:
    """Italic symbols with subscripts, so that σca reads as it does in the standard."""
    parts, done = [], 0
    for word in _WORD.finditer(formula):
        if word[0] not in _UPRIGHT:
            parts += [formula[done : word.start()], _italic(word["letter"], word["subscript"])]
            done = word.end()
    return superscripted(Markup().join([*parts, formula[done:]]))


def superscripted(text: str) -> Markup:
    """Whatever follows ^ as a superscript."""
    return Markup(_EXPONENT.sub(r"<sup>\1\2</sup>", str(escape(text))))


def unprimed_words(formula: str) -> Iterator[str]:
    """Its symbols and functions, but for those such as σca′, which are not σca."""
    return (word[0] for word in _WORD.finditer(formula) if not formula.startswith("′", word.end()))


def _italic(letter: str, subscript: str) -> Markup:
    if subscript:
        return Markup("<i>{}</i><sub>{}</sub>").format(letter, subscript.lstrip(","))
    return Markup("<i>{}</i>").format(letter)
