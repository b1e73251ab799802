"""The formulas and warnings for steel members, as they are printed."""

from functools import cache

from reeffem.checks.rules import MPA, Advice
from reeffem.result.check import Rule
from reeffem.standard.standing import D, R, T
from reeffem.text import Text

_COMPRESSION = "{σc} = max(−{N}, 0)·10³/{A}"
_SLENDERNESS = "{λ} = {l}/{r}"
_EULER_STRESS = "{σE} = π²·{E}/{λ}²"
_LENGTH_IN_FRAME = "{l} = max({l0}, π·{r}·√({E}·{A}/({NE}·10³)))"
_SQUARE_BENDING = (
    "{σbc} = ({My}·{zc}/{Iy} + {Mz}·{yc}/{Iz})·10⁶",
    "{σbt} = −({My}·{zt}/{Iy} + {Mz}·{yt}/{Iz})·10⁶",
)
_SKEW_BENDING = (
    "{gy} = ({Mz}·{Iy} − {My}·{Iyz})·10⁶/({Iy}·{Iz} − {Iyz}²)",
    "{gz} = ({My}·{Iz} − {Mz}·{Iyz})·10⁶/({Iy}·{Iz} − {Iyz}²)",
    "{σbc} = {gy}·{yc} + {gz}·{zc}",
    "{σbt} = −({gy}·{yt} + {gz}·{zt})",
)
_NORMAL_STRESS = "{σ} = max({σt} − {σc} + {σbt}, {σc} − {σt} + {σbc})"
_SHEAR_STRESS = "{τ} = √(({Vy}/{Avy})² + ({Vz}/{Avz})²)·10³ + {Mt}·10⁶/{Zt}"


def _length(in_frame: bool) -> tuple[str, ...]:
    return (_LENGTH_IN_FRAME, _SLENDERNESS) if in_frame else (_SLENDERNESS,)


@cache
def normal_stress_rule(skew: bool, one_leg: bool, lateral: bool, in_frame: bool) -> Rule:
    """For a shape with inclined axes, fixed by one leg, or open to lateral buckling."""
    steps = ["{σt} = max({N}, 0)·10³/" + ("{Ae}" if one_leg else "{A}"), _COMPRESSION]
    steps += [*(_SKEW_BENDING if skew else _SQUARE_BENDING), *_length(in_frame)]
    steps.append("{σcag} = column({λ})")
    if one_leg:
        steps.append("{ke} = min(0.5 + {l0}/(1000·{rx}), 1)")
    steps.append("{σca} = " + "{ke}·" * one_leg + "{σcag}·{σcal}/{σa}")
    bending = "({σbc} − {σt})/{σcal}"
    if lateral:
        steps += ["{σbs} = max({Ms}·10⁶/{Zs} − {σt}, 0)", "{σba} = min({σbag}, {σcal})"]
        bending = "{σbs}/{σba} + ({σbc} − {σt} − {σbs})/{σcal}"
    steps.append("{σe} = max({σt} − {σc} + {σbt}, {σa}·({σc}/{σca} + " + bending + "))")
    return Rule(
        "steel",
        Text("Axial force with bending"),
        "σe",
        "σa′",
        MPA,
        (*steps, "{σa′} = {f}·{σa}"),
        Text("Table 3-2-2; lateral and local buckling, and an angle's fixing, are R")
        if one_leg
        else Text("Table 3-2-2; lateral and local buckling are R"),
        T,
    )


@cache
def euler_rule(in_frame: bool) -> Rule:
    """`in_frame` is for a length that may follow from the frame's buckling."""
    steps = (_COMPRESSION, *_length(in_frame), _EULER_STRESS)
    clause = Text("Elastic buckling")
    return Rule("euler", Text("Euler load"), "σc", "σE", MPA, steps, clause, D, strict=True)


@cache
def second_order_rule(in_frame: bool) -> Rule:
    """t solves a/t + b/(t − u) = 1, and so stays in proportion to the load."""
    steps = (
        *_length(in_frame),
        _EULER_STRESS,
        "{σb0} = {σc}·{A}·{l}/(1000·{Zw})",
        "{a} = {σc}/{σa′}",
        "{b} = (max({σbc} − {σt}, {σbt}) + {σb0})/{σa′}",
        "{u} = {σc}/{σE}",
        "{t} = ({a} + {b} + {u} + √(({a} + {b} + {u})² − 4·{a}·{u}))/2",
    )
    title, clause = Text("Second-order bending"), Text("Elastic column with a bow of l/1000")
    return Rule("second_order", title, "t", "ta", "", steps, clause, D)


SWAY = Rule(
    "sway",
    Text("Restraint of the buckling frame"),
    "ts",
    "ta",
    "",
    (
        _NORMAL_STRESS,
        "{p} = ({σ} + {σi})/{σa′} + {us}",
        "{ts} = ({p} + √({p}² − 4·({σ}·{us} − {σd})/{σa′}))/2",
    ),
    Text("Growth of the buckling modes"),
    D,
)
BRACING = Rule(
    "bracing",
    Text("Buckling of a brace under its bracing force"),
    "tb",
    "ta",
    "",
    (
        "{σE0} = π²·{E}·{r}²/{l0}²",
        "{pb} = ({σc} − {σt} + {σni})/{σE0} + {us}",
        "{tb} = ({pb} + √({pb}² − 4·(({σc} − {σt})·{us} − {σnd})/{σE0}))/2",
    ),
    Text("Columns out of line by l/1000"),
    D,
)
CRITICAL_MOMENT = Rule(
    "critical_moment",
    Text("Elastic lateral buckling"),
    "σbs",
    "σcr",
    MPA,
    ("{σbs} = max({Ms}·10⁶/{Zs} − {σt}, 0)", "{σcr} = {Mcr}·10⁶/{Zs}"),
    Text("Elastic buckling"),
    D,
    strict=True,
)
SHEAR = Rule(
    "shear",
    Text("Shear with torsion"),
    "τ",
    "τa′",
    MPA,
    (_SHEAR_STRESS, "{τa′} = {f}·{τa}"),
    Text("Table 3-2-2"),
    T,
)
COMBINED = Rule(
    "combined",
    Text("Normal and shear stress together"),
    "c",
    "ca",
    "",
    (_NORMAL_STRESS, _SHEAR_STRESS, "{c} = √(({σ}/{σa′})² + ({τ}/{τa′})²)", "{ca} = √(1.2)"),
    Text("Highway-bridge practice"),
    R,
)

ABOVE_YIELD = Advice(
    "yield",
    1.0,
    Text(
        "Stress is above yield in {members}. Twice the table is above yield, so even a pass may "
        "deform."
    ),
)
# At 0.85 of twice the table, the whole of its margin of 1.7 on buckling is used.
NEAR_BUCKLING = Advice(
    "buckling",
    0.85 * 2,
    Text(
        "The buckling ratio is above 0.85 in {members}. At twice the table, little or no margin "
        "is left."
    ),
)
PAST_TABLE = Advice(
    "past_table",
    0.01,
    Text(
        "l/b is beyond the lateral-buckling table in {members}: the elastic critical moment over "
        "1.7 is used."
    ),
)
