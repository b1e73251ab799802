"""Reinforced concrete in a frame near buckling: the cracked section under amplified forces."""

from collections.abc import Callable

import numpy as np

from reeffem.arrays import Floats, Ints
from reeffem.checks.concrete import ConcreteRules
from reeffem.checks.rules import EVERY, SWAY_SHEAR, Factors, Index, Terms, with_sway
from reeffem.frame.buckling.records import BOW, BucklingEffects
from reeffem.frame.buckling.stiffness import CRACKED_SHARE
from reeffem.frame.internal_forces import AXIAL, MOMENT_Y, MOMENT_Z
from reeffem.result.check import Rule
from reeffem.sections.bars import Bars
from reeffem.sections.materials import Concrete
from reeffem.sections.shape import Shape
from reeffem.standard.standing import D
from reeffem.text import Text

_NORMAL_FORCES = [AXIAL, MOMENT_Y, MOMENT_Z]

SECOND_ORDER = Rule(
    "second_order",
    Text("Second-order bending"),
    "t",
    "ta",
    "",
    (
        "{σc2} = cracked({N} kN, {My2} kN m, {Mz2} kN m, {n})",
        "{σs2} = cracked({N} kN, {My2} kN m, {Mz2} kN m, {n})",
        "{t} = max({σc2}/{σca′}, {σs2}/{σsa′}, {u})",
    ),
    Text("Elastic column with a bow of l/1000"),
    D,
)
SWAY = Rule(
    "sway",
    Text("Restraint of the buckling frame"),
    "ts",
    "ta",
    "",
    (
        "{σc3} = cracked({N3} kN, {My3} kN m, {Mz3} kN m, {n})",
        "{σs3} = cracked({N3} kN, {My3} kN m, {Mz3} kN m, {n})",
        "{ts} = max({σc3}/{σca′}, {σs3}/{σsa′}, {us})",
    ),
    Text("Growth of the buckling modes"),
    D,
)


class SlenderConcreteRules(ConcreteRules):
    """As for steel, each ratio t is such that 1/t of the load just reaches the limit."""

    def __init__(
        self,
        shape: Shape,
        bars: Bars,
        concrete: Concrete,
        factors: Factors,
        effects: BucklingEffects,
    ) -> None:
        super().__init__(shape, bars, concrete, factors, effects)
        self.rules += (SECOND_ORDER, SWAY, SWAY_SHEAR)
        self._rigidity = CRACKED_SHARE * concrete.e_mpa * min(shape.iy, shape.iz) / 1e9

    def terms(self, forces: Floats, elements: Index, states: Index = EVERY) -> Terms:
        """Adds the amplified forces and their stresses."""
        assert self.effects
        effects, first_order = self.effects.at(states, elements), forces[_NORMAL_FORCES]
        compression = np.maximum(-forces[AXIAL], 0)
        u = compression / effects.critical_force
        bow = BOW * np.pi * np.sqrt(self._rigidity / effects.critical_force)
        bending = np.array([0, 1, 1]).reshape(3, *[1] * u.ndim)
        t, (_, my2, mz2), concrete2, bars2 = self._amplified(
            first_order, u, bending * u * np.abs(first_order), bending * compression * bow
        )
        driven, bowed = (
            each[_NORMAL_FORCES].reshape(3, *[1] * (u.ndim + 1 - each.ndim), *each.shape[1:])
            for each in (effects.driven, effects.bowed)
        )
        ts, (n3, my3, mz3), concrete3, bars3 = self._amplified(
            first_order, effects.sway_ratio, driven, bowed
        )
        terms = super().terms(forces, elements, states)
        return {
            **terms,
            **self._sway_shear(terms, effects),
            "u": u,
            "My2": my2,
            "Mz2": mz2,
            "σc2": concrete2,
            "σs2": bars2,
            "t": t,
            "ta": 1.0,
            "us": effects.sway_ratio,
            "N3": n3,
            "My3": my3,
            "Mz3": mz3,
            "ts": ts,
            "σc3": concrete3,
            "σs3": bars3,
        }

    def _sway_shear(self, terms: Terms, effects: BucklingEffects) -> Terms:
        added = (
            self.shear_stresses(vy, vz, twist)
            for _, vy, vz, twist, *_ in (effects.driven, effects.bowed)
        )
        driven, bowed = (np.hypot(across, down) + twist for across, down, twist in added)
        pv, tv = with_sway(np.asarray(terms["τ"]), driven, bowed, terms["τa′"], effects.sway_ratio)
        return {"τd": driven, "τi": bowed, "pv": pv, "tv": tv}

    def _amplified(
        self, forces: Floats, load_ratio: Floats, driven: Floats, bowed: Floats
    ) -> tuple[Floats, Floats, Floats, Floats]:
        """t, with the forces (N, My, Mz) and the two stresses that give it.

        Each force grows by (driven + bowed·t)/(t − load_ratio).
        """
        shape = forces.shape
        u = np.broadcast_to(load_ratio, shape[1:]).ravel()
        sign = np.where(forces < 0, -1, 1)
        forces, driven, bowed = (
            each.reshape(3, -1) for each in (forces, sign * driven, sign * bowed)
        )

        def grown(t: Floats, points: Index) -> Floats:
            growth = (driven[:, points] + bowed[:, points] * t) / np.maximum(t - u[points], 1e-300)
            amplified: Floats = forces[:, points] + growth
            return amplified

        def ratio(t: Floats, points: Index) -> Floats:
            concrete, bars = self._greatest_stresses(grown(t, points))
            return self._ratio(concrete, bars)

        t = np.ones(len(u))
        if len(growing := np.flatnonzero(u > 0)):
            t[growing] = _fixed_point(ratio, u[growing], growing)
        amplified = grown(t, EVERY)
        concrete, bars = self._greatest_stresses(amplified).reshape(2, *shape[1:])
        ratios = np.maximum(self._ratio(concrete, bars), load_ratio)
        return ratios, amplified.reshape(shape), concrete, bars

    def _ratio(self, concrete: Floats, bars: Floats) -> Floats:
        return np.maximum(concrete / self.given["σca′"], bars / self.given["σsa′"])

    def _greatest_stresses(self, forces: Floats) -> Floats:
        """In the concrete, and in the bars either way."""
        concrete, tension, compression = self.cracked.stresses(*forces)
        return np.array([concrete, np.maximum(tension, compression)])


def _fixed_point(ratio: Callable[[Floats, Ints], Floats], u: Floats, points: Ints) -> Floats:
    """The t above u at which the ratio, which falls as t grows, is t itself."""
    from scipy.optimize.elementwise import find_root

    def excess(t: Floats, points: Ints) -> Floats:
        # Multiplied out, so that there is no pole at u to slow the search.
        over: Floats = (ratio(t, points) - t) * (t - u_of[points]) / t
        return over

    u_of = np.zeros(points.max() + 1)
    u_of[points] = u
    low, high = u * (1 + 1e-6), 2 * u + 2 * ratio(2 * u, points)
    found = find_root(excess, (low, high), args=(points,), tolerances={"xrtol": 1e-11})
    # With no bracket, the ratio is below u throughout.
    t: Floats = np.where(found.status == -1, low, found.x)
    return t
