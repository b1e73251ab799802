"""Turn a TOML syntax error into one that gives the place and the likely slip."""

import re
import unicodedata
from pathlib import Path

from reeffem.errors import InputError
from reeffem.text import Text, translated_as

# Before Python 3.14, tomllib gives the place only within its message.
_AT_LINE = re.compile(r"(.*) \(at line (\d+), column (\d+)\)", re.DOTALL)
_AT_END = " (at end of document)"

_TYPOGRAPHIC = "“”‘’−"
_DECIMAL_COMMA = re.compile(r"=\s*-?\d+,\d")
_UNQUOTED_NAME = re.compile(r"""[^"'=#]*?((?<![\w-])[\w-]*?[^\x00-\x7f][\w-]*)""")

# What tomllib says, as patterns, and what that means.
_DETAILS = {
    "Invalid value": Text("the value is missing or cannot be read"),
    "Invalid statement": Text("the line is neither a key with a value nor a table's heading"),
    "Invalid initial character for a key part": Text("a key is missing or starts wrongly"),
    "Invalid date or datetime": Text("there is no such date or time"),
    "Cannot overwrite a value|Duplicate inline table key .*": Text("a key is given twice"),
    "Cannot declare .* twice": Text("a table is given twice"),
    "Cannot (mutate immutable|redefine) namespace .*": Text("a finished table is added to"),
    "Expected newline or end of document after a statement": Text("the line should end here"),
    "Expected '=' after a key.*": Text("a key has no = after it"),
    "Expected ']' at the end.*": Text("a table's heading has no closing ]"),
    "Expected ']]' at the end.*": Text("a table's heading has no closing ]]"),
    "Unclosed array": Text("a list lacks a comma or its closing ]"),
    "Unclosed inline table": Text("a table in braces lacks a comma or its closing brace"),
    r"""Unterminated string|Expected "'+"|(Illegal|Found invalid) character '\\n'""": Text(
        "text has no closing quote"
    ),
    "(Illegal|Found invalid) character .*": Text("there is a control character"),
    "Unescaped .*|Invalid hex value|Escaped character .*": Text("a backslash is misused in text"),
    "maximum recursion depth.*": Text("lists or tables are nested too deeply"),
    "Exceeds the limit .*": Text("a number has too many digits"),
}

_ANY_SLIP = Text("Correct that line. Text needs quotes, and each key may appear only once.")


def explain_syntax(error: Exception, text: str, file: Path) -> InputError:
    """The error for text that tomllib refused. Its own words are kept as a detail."""
    message, remedy = str(error), _ANY_SLIP
    if place := _AT_LINE.fullmatch(message):
        line, column = int(place[2]), int(place[3])
        problem = Text("is not valid TOML: {detail} (at line {line}, column {column})").format(
            detail=_detail(place[1]), line=line, column=column
        )
        remedy = _remedy(text.split("\n")[line - 1], column)
    elif message.endswith(_AT_END):
        problem = Text("is not valid TOML: {detail} (at end of document)").format(
            detail=_detail(message.removesuffix(_AT_END))
        )
    else:
        problem = Text("is not valid TOML: {detail}").format(detail=_detail(message))
    return InputError(problem, remedy, file=file)


def _detail(words: str) -> str:
    for pattern, meaning in _DETAILS.items():
        if re.fullmatch(pattern, words):
            return translated_as(words, meaning)
    return words


def _remedy(line: str, column: int) -> Text:
    near_the_fault = line[max(column - 2, 0) :][:12]
    if any(map(_is_look_alike, near_the_fault)):
        return Text(
            "That line has full-width or curly characters outside quotes: retype them half-width."
        )
    if "\\" in line:
        return Text("Write a path with / or put it in 'single quotes'.")
    if _DECIMAL_COMMA.search(line):
        return Text("Write numbers with a decimal point and no commas.")
    if name := _UNQUOTED_NAME.match(line):
        remedy = Text('Put a name that is not plain ASCII in quotes, as in "{name}".')
        return remedy.format(name=name[1][:40])
    return _ANY_SLIP


def _is_look_alike(character: str) -> bool:
    return unicodedata.normalize("NFKC", character) != character or character in _TYPOGRAPHIC
