"""Life on the bed: what corrosion leaves of the reef, in the design sea."""

from reeffem.situations.calculation import Calculation, Outcome
from reeffem.situations.corrosion import corrosion
from reeffem.situations.service.design_sea import DesignSea
from reeffem.situations.service.fatigue import fatigue
from reeffem.situations.service.lifespan import with_years_to_first_failure
from reeffem.situations.service.members import members_in_service
from reeffem.situations.service.stability import stability


def check(calculation: Calculation) -> Outcome:
    """The members, stability, the years that the steel lasts, and fatigue where it is given."""
    model = calculation.model
    assert model.site
    sea = DesignSea(calculation, model.site)
    case = members_in_service(calculation, sea)
    losses = corrosion(calculation)
    return Outcome(
        cases=(case,),
        stability=stability(calculation, sea),
        corrosion=losses
        and with_years_to_first_failure(losses, calculation, sea, case.utilisation),
        fatigue=fatigue(calculation, sea, model.fatigue) if model.fatigue else None,
    )
