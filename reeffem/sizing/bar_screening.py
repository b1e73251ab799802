"""Rule out bar layouts without analysing them.

The frame is solved on gross sections, so bars change no force. Forces found with one layout
therefore act on every other layout of the same design, and one that they overstress must fail.
"""

import numpy as np

from reeffem.checks.concrete import ConcreteRules
from reeffem.checks.rules import Factors
from reeffem.result.case import CaseResult
from reeffem.sections.materials import Concrete
from reeffem.sizing.groups import Candidate

_FORCES = ("N", "Vy", "Vz", "Mt", "My", "Mz")
# Anything nearer to the limit than round-off is left to a whole analysis.
_CLEARLY_OVER = 1 + 1e-6


def overstressed(candidate: Candidate, case: CaseResult) -> bool:
    """Whether it fails under the forces at the case's governing point, which is in its group."""
    assert case.governing and case._solution
    section, values = candidate.section, case.governing.check.values
    if section.bars is None:
        return False
    # The case's own concrete, which may be young.
    [concrete] = {
        each.material for each in case._solution.reef.sections if each.name == section.name
    }
    assert isinstance(concrete, Concrete)
    rules = ConcreteRules(
        section.shape, section.bars, concrete, Factors(values["fc"], values["fs"])
    )
    forces = np.array([[values[name]] for name in _FORCES])
    return bool(rules.ratios(rules.terms(forces, slice(None))).max() > _CLEARLY_OVER)
