"""Users' stored files keep opening, and the reference covers every key."""

import re
import tomllib
from pathlib import Path

import pytest

import reeffem
from tests.builders import ROOT


def holds(loaded, written):
    if isinstance(written, dict):
        return all(holds(loaded[key], value) for key, value in written.items())
    if isinstance(written, list):
        return all(holds(*pair) for pair in zip(loaded, written, strict=True))
    return loaded in (written, (written,) * 3) or loaded["name"] == written


@pytest.mark.parametrize(
    "path", sorted(Path(__file__).parent.glob("format-*.toml")), ids=lambda path: path.stem
)
def test_a_stored_model_opens_whole_and_runs(path):
    model = reeffem.load(path)
    assert holds(model.model_dump(), tomllib.loads(path.read_text("utf-8")))
    result = reeffem.check(model)
    assert (result.verdict, len(result.cases)) == ("pass", 11)


def test_every_key_is_in_the_docs():
    schema = reeffem.Model.model_json_schema()
    keys = {
        key for table in (schema, *schema["$defs"].values()) for key in table.get("properties", ())
    }
    pages = "".join((ROOT / "docs" / name).read_text("utf-8") for name in ("model.md", "sizing.md"))
    assert keys - set(re.findall(r"\w+", pages)) == set()
