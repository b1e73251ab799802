"""Reasons for an incomplete verdict that no choice of sections can remove."""

from reeffem.checks.departures import excessive
from reeffem.checks.site import site_doubts
from reeffem.model.schema.handling import LandingTable
from reeffem.result import Result
from reeffem.situations.landing.descent import subgrade_doubts
from reeffem.text import Text


def lasting_doubts(result: Result) -> tuple[Text, ...]:
    """Those of the result's that come from the site, the drawing, the materials or the factors."""
    model = result.model
    beyond_sections = [each for each in result.departures if not each.key.startswith("sections.")]
    lasting = {*model._import_doubts, *excessive(beyond_sections)}
    if model.site:
        lasting.update(site_doubts(model.site))
    lasting.update(subgrade_doubts(model, model.landing or LandingTable()))
    return tuple(each for each in result.unchecked if each in lasting)
