"""What holds for every format."""

import numpy as np
import pytest

from reeffem.errors import InputError
from reeffem.model.cad import drawing
from tests.cad.drawings import BY_NUMBER, CLEAN, FORMATS, is_the_frame, load, messy, save

every_format = pytest.mark.parametrize("name", FORMATS)


@every_format
@pytest.mark.parametrize("lines", [CLEAN, messy(1)], ids=["clean", "messy"])
def test_gives_the_frame_in_silence(tmp_path, capfd, name, lines):
    path = save(tmp_path, name, lines)
    capfd.readouterr()
    imported = load(path, groups=BY_NUMBER)
    assert is_the_frame(imported)
    # In Abaqus alone, the stray point could be the sign of a cut.
    assert imported.warnings == ()
    assert len(imported.doubts) == name.endswith(".inp")
    assert capfd.readouterr() == ("", "")


@every_format
def test_a_cut_file_is_never_a_smaller_reef(tmp_path, capfd, name):
    path = save(tmp_path, name, CLEAN)
    data = path.read_bytes()
    capfd.readouterr()
    cuts = {*range(0, len(data), len(data) // 60), *range(len(data) - 20, len(data))}
    if path.suffix != ".dxf":
        cuts |= {at + 1 for at in range(len(data) - 1) if data[at] == ord("\n")}
    for cut in sorted(cuts):
        path.write_bytes(data[:cut])
        try:
            imported = load(path, groups=BY_NUMBER)
        except InputError as error:
            assert error.file == path
            assert error.remedy
        else:
            assert is_the_frame(imported), cut
            assert not data[cut:].strip(b"\n\0"), cut
    assert capfd.readouterr() == ("", "")


@pytest.mark.parametrize("name", [name for name in FORMATS if name != "reef.bdf"])
@pytest.mark.parametrize("value", [np.nan, np.inf])
def test_a_coordinate_that_is_no_number_is_refused(tmp_path, name, value):
    path = save(tmp_path, name, [*CLEAN, ([0, 0, 0], [1, value, 0], "beam")])
    with pytest.raises(InputError, match="not a finite number"):
        load(path, groups=BY_NUMBER)


@every_format
def test_too_many_lines_are_refused(tmp_path, monkeypatch, name):
    monkeypatch.setattr(drawing, "MAX_LINES", len(CLEAN) - 1)
    with pytest.raises(InputError, match="more than the limit"):
        load(save(tmp_path, name, CLEAN), groups=BY_NUMBER)


@every_format
def test_lines_of_no_length_are_no_lines(tmp_path, name):
    path = save(tmp_path, name, [([1.0, 1.0, 1.0], [1.0, 1.0, 1.0], "beam")])
    with pytest.raises(InputError, match="has no lines"):
        load(path, groups=BY_NUMBER)


@pytest.mark.parametrize("name", [name for name in FORMATS if "binary" not in name])
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_text_saved_on_windows(tmp_path, name, encoding):
    path = save(tmp_path, name, CLEAN)
    path.write_bytes(path.read_text().replace("\n", " \r\n").encode(encoding))
    assert is_the_frame(load(path, groups=BY_NUMBER))


@pytest.mark.parametrize("suffix", [".dxf", ".msh", ".inp", ".bdf", ".vtk", ".vtu", ".dwg"])
@pytest.mark.parametrize("content", [None, b"", b"a shopping list\n", bytes(range(256))])
def test_something_else_altogether(tmp_path, suffix, content):
    path = tmp_path / f"reef{suffix}"
    if content is not None:
        path.write_bytes(content)
    with pytest.raises(InputError, match=f"reef{suffix}"):
        load(path, default_section="beam")
