"""Site conditions that were left out. The standard counts them among its main design conditions."""

from collections.abc import Iterator

from reeffem.model.schema.site import SiteTable
from reeffem.text import Text


def site_doubts(site: SiteTable) -> Iterator[Text]:
    """Those whose default eases the checks."""
    if missing := [f"site.{key}" for key in ("current_m_s", "slope_deg") if not site.given(key)]:
        yield Text("Not given, and taken as 0: {keys}. Give each, even if it is 0.").format(
            keys=", ".join(missing)
        )
    if site.placement == "stacked" and site.tiers is None:
        yield Text("A stack is checked here as one unit on the bed. Give site.tiers.")


def site_warnings(site: SiteTable) -> Iterator[Text]:
    """Those whose default is on the safe side."""
    if site.seabed is None and site.placement == "single":
        yield Text("site.seabed is not given, so both sliding and overturning must hold.")
