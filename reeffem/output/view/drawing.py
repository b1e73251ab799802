"""Put one case's members, surroundings and words on a plotter."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np
import pyvista as pv

from reeffem.arrays import Floats
from reeffem.output import scene
from reeffem.output.fonts import NO_FONT
from reeffem.output.view import captions, colouring, surroundings
from reeffem.output.view.lettering import FAINT, INK, Corner, Lettering
from reeffem.output.view.mesh import PosedCase, surface
from reeffem.result import Result

_SAND, _PICKED, _ALARM = "#d9c9a3", "#ffd400", "#d23c00"
_MATT: dict[str, Any] = {"ambient": 0.66, "diffuse": 0.5, "specular": 0.0}
_MOST_OUTLINED_POINTS = 150_000
_DEFORMATION_SHOWN = 0.05
_MARGIN_PX, _LINE_PX = 24, 25


@dataclass
class Choices:
    """What is shown. `picked` is a member's place in the case, from 0.

    A `buckling` mode may be of another state, so it never goes with forces or the deformation.
    """

    colour: str
    deformed: bool
    reactions: bool
    buckling: bool = False
    picked: int | None = None


class Drawing:
    """One picture. `members` is the actor to pick from."""

    def __init__(
        self, plotter: pv.Plotter, posed: PosedCase, choices: Choices, lettering: Lettering
    ) -> None:
        self.plotter, self.posed, self.choices, self.lettering = plotter, posed, choices, lettering
        self._actors: list[Any] = []
        self._points: list[Floats] = []
        # Pictures made off screen are drawn larger and shrunk, which thins their lines.
        self._hairline = 2 if plotter.off_screen else 1
        self.scale = _exaggeration(posed) if choices.deformed or posed.mode else 0.0
        self.mesh = posed.mesh()
        self.mesh.points = (
            posed.points + self.scale * posed.displacement + _swelling_against_flicker(posed)
        )
        self.members, self.legend = self._add_members()
        self._add_edges()
        if posed.on_seabed:
            self._add(surroundings.seabed(posed), color=_SAND, opacity=0.5, lighting=False)
        if self.scale:
            undeformed = surroundings.centre_lines(posed, slice(None))
            self._add(undeformed, color=FAINT, line_width=self._hairline)
        if choices.reactions and not posed.mode:
            self._add_reactions()

    def caption(self, result: Result, keys: bool) -> None:
        """The heading, the legend, and the picked member or else the one that governs."""
        case, below_heading = self.posed.case, self._write_heading(result)

        for row, (colour, meaning) in enumerate(reversed(self.legend.rows), 2):
            self._write("■", "bottom left", row, size=22, colour=colour)
            self._write(meaning, "bottom left", row, indent=28)
        self._write(self.legend.title, "bottom left", len(self.legend.rows) + 2.1)
        if keys:
            self._write(captions.KEYS, "bottom left", 0, size=14, colour=FAINT)

        if self.choices.picked is not None:
            self._show_picked_member(self.choices.picked, below_heading + 0.6)
        elif self.choices.colour == "utilisation" and case.governing and case.governing.subject:
            self._tag_member(self.posed.skeleton.member_ids.index(case.governing.subject))
        if self.lettering.lacks_font:
            self._write(NO_FONT, "bottom left", 0.9, size=14, colour=_ALARM)

    def extent(self) -> Floats:
        """The points that the camera should take in."""
        return np.vstack(self._points)

    def erase(self) -> None:
        """Take away this picture, and leave whatever else the plotter holds."""
        for actor in self._actors:
            self.plotter.renderer.remove_actor(actor, reset_camera=False, render=False)
        self.lettering.layer.RemoveAllViewProps()

    def _write_heading(self, result: Result) -> float:
        """The reef, its verdict and the case. Returns the next free row."""
        lang, alarm = self.lettering.lang, INK if result.verdict == "pass" else _ALARM
        self._write(result.name, "top left", 0, size=24)
        row = self._write_down(captions.verdict_lines(result, lang), 1.4, colour=alarm)
        row = self._write_down(captions.governing_lines(result, lang), row, size=14, colour=alarm)
        # A picked member's checks need the room.
        most = 12 if self.choices.picked is None else 3
        row = self._write_down(captions.caveat_lines(result, lang, most), row, size=14)
        row = self._write_down([captions.case_title(self.posed.case, lang)], row + 0.5)
        notes = (
            captions.mode_lines(self.posed, lang)
            if self.choices.buckling
            else captions.state_lines(self.posed, self.scale, lang)
        )
        return self._write_down(notes, row, size=14, colour=FAINT)

    def _add_members(self) -> tuple[Any, colouring.Legend]:
        if self.choices.colour != "utilisation":
            scale = colouring.force_scale(self.posed, self.choices.colour)
            bands = {"cmap": list(scale.colours), "clim": (-scale.limit, scale.limit)}
            return self._add(self.mesh, scalars=scale.array, **bands, **_MATT), scale.legend
        colours = [
            scene.utilisation_colour(member.utilisation)
            for member in self.posed.case.members.values()
        ]
        rgb = {colour: pv.Color(colour).int_rgb for colour in set(colours)}
        by_member = np.array([rgb[colour] for colour in colours], np.uint8)
        self.mesh.cell_data["colour"] = by_member[self.mesh.cell_data["member"] - 1]
        actor = self._add(self.mesh, scalars="colour", rgb=True, **_MATT)
        # However thin a failing member is, it stays a few pixels wide.
        failing = self.posed.utilisation[self.posed.skeleton.member] > 1
        if failing.any() and not self.scale:
            lines = surroundings.centre_lines(self.posed, failing)
            self._add(lines, color=scene.FAILS, line_width=4 * self._hairline, lighting=False)
        return actor, colouring.utilisation_legend(self.posed)

    def _add_edges(self) -> None:
        """Sharp edges show a section's shape, but would blacken a large reef."""
        if self.mesh.n_points <= _MOST_OUTLINED_POINTS:
            edges = self.mesh.extract_feature_edges(
                60, boundary_edges=False, non_manifold_edges=False, manifold_edges=False
            )
            if edges.n_cells:
                self._add(edges, color=INK, opacity=0.5, line_width=self._hairline, lighting=False)

    def _add_reactions(self) -> None:
        arrows, tags = surroundings.reactions(self.posed, self.scale)
        if arrows is not None:
            self._add(arrows, color=INK, **_MATT)
        for text, place in tags:
            self.lettering.at_point(text, place)

    def _show_picked_member(self, index: int, row: float) -> None:
        posed, lang = self.posed, self.lettering.lang
        name = posed.skeleton.member_ids[index]
        member = posed.case.members[name]
        own = (posed.member_of_point == index)[posed.solids.triangles[:, 0]]
        skin = surface(self.mesh.points, posed.solids.triangles[own]).clean()
        sleeve = skin.compute_normals(split_vertices=True, consistent_normals=False)
        sleeve.points = sleeve.points + 2e-4 * posed.size * sleeve.point_data["Normals"]
        self._add(sleeve, color=_PICKED, **_MATT)
        self._tag_member(index)
        self._write(captions.member_tag(name, member, lang), "top left", row, size=20)
        self._write_down(captions.member_lines(member, lang), row + 1.1, size=14)

    def _tag_member(self, index: int) -> None:
        posed = self.posed
        name = posed.skeleton.member_ids[index]
        own = self.mesh.points[posed.member_of_point == index]
        text = captions.member_tag(name, posed.case.members[name], self.lettering.lang)
        colour = _ALARM if posed.utilisation[index] > 1 else INK
        self.lettering.at_point(text, own.mean(axis=0), colour)

    def _add(self, mesh: pv.PolyData, **style: Any) -> Any:
        self._points.append(mesh.points)
        self._actors.append(
            self.plotter.add_mesh(
                mesh, show_scalar_bar=False, reset_camera=False, render=False, **style
            )
        )
        return self._actors[-1]

    def _write_down(
        self, lines: Iterable[str], row: float, size: int = 16, colour: str = INK
    ) -> float:
        """From that row at the top left. Returns the next free row."""
        for line in lines:
            self._write(line, "top left", row, size=size, colour=colour)
            row += (size + 6) / _LINE_PX
        return row

    def _write(self, text: str, corner: Corner, row: float, indent: int = 0, **style: Any) -> None:
        x, y = _MARGIN_PX + indent, round(_MARGIN_PX + 4 + row * _LINE_PX)
        self.lettering.in_corner(text, corner, x, y, **style)


def _exaggeration(posed: PosedCase) -> float:
    """A round factor that makes the deformation plain, and never one that hides it."""
    if posed.mode:
        return _DEFORMATION_SHOWN * posed.size
    greatest = max(float(np.linalg.norm(posed.displacement, axis=1).max()), 1e-9 * posed.size)
    wanted = max(_DEFORMATION_SHOWN * posed.size / greatest, 1)
    decade = 10.0 ** math.floor(math.log10(wanted))
    return decade * max(step for step in (1, 2, 5) if step * decade <= wanted * (1 + 1e-9))


def _swelling_against_flicker(posed: PosedCase) -> Floats:
    """Members share faces at joints and would flicker. Under 2 % lets the more utilised show."""
    skeleton = posed.skeleton
    band = np.searchsorted(scene.BANDS, np.nan_to_num(posed.utilisation))[skeleton.member]
    rank = 3 * band + np.abs(skeleton.axes[:, 0]).argmax(axis=1)
    swelling: Floats = (
        1e-3 * rank[posed.solids.element, None] * posed.solids.offset @ posed.to_upright
    )
    return swelling
