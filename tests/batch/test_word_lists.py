"""The TOML word lists, which anyone may add to, agree with the code and with themselves."""

import pytest

from reeffem.batch.catalogue import columns
from reeffem.batch.catalogue.columns import COLUMNS, known_headings
from reeffem.batch.catalogue.dotted_keys import read_key
from reeffem.files.headings import Vocabulary
from reeffem.files.numerals import plain
from reeffem.files.word_lists import load_word_lists


def word_lists(name):
    return load_word_lists(columns.__file__, name)


def test_headings_are_listed_only_under_columns_that_exist():
    assert word_lists("headings.toml")["columns"].keys() <= COLUMNS.keys()


@pytest.mark.parametrize("for_sites", [False, True])
def test_no_heading_belongs_to_two_columns(for_sites):
    known = known_headings(for_sites)
    vocabulary = Vocabulary(known)
    for name, headings in known.items():
        for heading in (name, *headings):
            assert vocabulary.name(heading) == name, heading


def test_no_word_in_a_cell_has_two_meanings():
    groups = word_lists("cell_words.toml")
    assert groups["flags"].keys() == {"true", "false"}
    for group in groups.values():
        words = [plain(word).lower() for spellings in group.values() for word in spellings]
        assert sorted(words) == sorted(set(words))


def test_every_suggested_input_can_be_given_a_column():
    lists = word_lists("overlooked_inputs.toml")
    for name in (*lists["inputs"], *lists["hints"]):
        assert name in COLUMNS or read_key(name), name
