"""What made a result, so that a reviewer can tie it to its input."""

import hashlib
import json

from reeffem.frame.solver import solver
from reeffem.model.schema import Model
from reeffem.version import __version__


def provenance(model: Model) -> dict[str, str]:
    """Versions, and a hash of the values given, whatever the file's encoding or comments."""
    given = json.dumps(model.model_dump(mode="json", exclude_unset=True), sort_keys=True)
    return {
        "reeffem": __version__,
        solver().NAME: solver().version(),
        "input_sha256": hashlib.sha256(given.encode()).hexdigest(),
    }
