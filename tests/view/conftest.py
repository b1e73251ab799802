import os

import pytest

from reeffem.output.view.renderer import can_render


@pytest.fixture(scope="session")
def renderer():
    """Tests that draw may be skipped, except in CI."""
    if not can_render(False):
        reason = "no OpenGL renderer works here (on Debian, install libosmesa6)"
        (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)
