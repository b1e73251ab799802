"""Life on the bed: what corrosion leaves of the reef, in the design sea."""

from reeffem.checks.site import site_doubts, site_warnings
from reeffem.situations.calculation import Calculation, Outcome
from reeffem.situations.corrosion import corrosion
from reeffem.situations.service.design_sea import DesignSea
from reeffem.situations.service.fatigue import fatigue
from reeffem.situations.service.lifespan import with_years_to_first_failure
from reeffem.situations.service.members import members_in_service
from reeffem.situations.service.on_feet import ServiceLoads
from reeffem.situations.service.stability import stability
from reeffem.situations.service.stack import stacking_doubts


def check(calculation: Calculation) -> Outcome:
    """The members, the years that they last, stability, and fatigue where it is given."""
    model, site = calculation.model, calculation.model.site
    assert site
    design = DesignSea(calculation, site)
    calculation.warn([*design.warnings(), *site_warnings(site)])
    calculation.doubt([*site_doubts(site), *design.doubts()])
    if design.exposed.tiers > 1:
        calculation.doubt(stacking_doubts(calculation.reef, calculation.footing))

    loads = ServiceLoads(design)
    case, losses = members_in_service(calculation, loads), corrosion(calculation)
    if losses:
        losses = with_years_to_first_failure(losses, calculation, loads, case.utilisation)
    return Outcome(
        cases=(case,),
        stability=stability(calculation, design),
        corrosion=losses,
        fatigue=fatigue(calculation, design, model.fatigue) if model.fatigue else None,
    )
