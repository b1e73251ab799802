"""Numbers as the report prints them."""

from reeffem.output.words import Comparison, factor_compared, is_factor
from reeffem.result.check import Check

_SUPERSCRIPT = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_ROUND_OFF = 1e-7


def number(value: float, digits: int = 4) -> str:
    """That many significant digits, with every digit before the point up to ten million."""
    if abs(value) < _ROUND_OFF:
        return "0"
    text = f"{value:.0f}" if 10 ** (digits - 1) <= abs(value) < 1e7 else f"{value:.{digits}g}"
    mantissa, _, exponent = text.partition("e")
    mantissa = mantissa.replace("-", "−")
    return f"{mantissa}×10{str(int(exponent)).translate(_SUPERSCRIPT)}" if exponent else mantissa


def fixed(value: float, decimals: int = 2) -> str:
    """For a column of a table."""
    return f"{round(value, decimals) + 0.0:.{decimals}f}".replace("-", "−")


def compared(check: Check) -> Comparison:
    """In enough digits to bear the sign out. Where the standard sets a minimum, it is the bound."""
    if is_factor(check):
        return factor_compared(check)
    demand, limit = check.demand, check.limit
    digits = next((n for n in range(4, 12) if number(demand, n) != number(limit, n)), 4)
    if check.rule.demand.endswith(",min"):
        at_least = "≥" if check.passes else "<"
        return Comparison(number(limit, digits), at_least, number(demand, digits))
    met, not_met = ("<", "≥") if check.rule.strict else ("≤", ">")
    return Comparison(
        number(demand, digits), met if check.passes else not_met, number(limit, digits)
    )
