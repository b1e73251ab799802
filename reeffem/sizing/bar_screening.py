"""Rule out bar layouts without analysing them.

The frame is solved on gross sections, so bars change no force and no buckling mode. Forces found
with one layout therefore act on every other layout of the same design, and one that they
overstress must fail.
"""

import numpy as np

from reeffem.checks.concrete import ConcreteRules
from reeffem.checks.detailing import stirrups_are_covered
from reeffem.checks.rules import Factors
from reeffem.result.case import CaseResult
from reeffem.sections.materials import Concrete
from reeffem.sizing.groups import Candidate

_FORCES = ("N", "Vy", "Vz", "Mt", "My", "Mz")
_AMPLIFIED = ("N", "Vy", "Vz", "Mt", "My2", "Mz2")
# Anything nearer to the limit than round-off is left to a whole analysis.
_CLEARLY_OVER = 1 + 1e-6


def overstressed(candidate: Candidate, case: CaseResult) -> bool:
    """Whether it fails under the forces at the case's governing point, which is in its group."""
    assert case.governing and case._solution
    section, check = candidate.section, case.governing.check
    values = check.values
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
    terms = rules.terms(np.array([[values[name]] for name in _FORCES]), slice(None))
    ratios = [rules.ratios(terms).max()]
    if not stirrups_are_covered(section):
        ratios.append(np.max(terms["unreinforced_shear"]))
    if check.name == "second_order" and not check.passes:
        # A failing ratio t amplifies the moments for 1/t of the load, so less than all of it would.
        amplified = rules.terms(np.array([[values[name]] for name in _AMPLIFIED]), slice(None))
        ratios.append(rules.ratios(amplified).max())
    return bool(max(ratios) > _CLEARLY_OVER)
