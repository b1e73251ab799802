"""The data behind the 3D view. Every word and colour is settled here, not in the script."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from reeffem.output.report.drawing import camera, solids
from reeffem.output.report.frame.cases import CasePage
from reeffem.output.report.numbers import compared
from reeffem.output.report.status import STATUS_LABELS, status
from reeffem.output.scene import FAILS, utilisation_colour
from reeffem.output.words import case_name, ratio_text
from reeffem.result.case import MemberResult
from reeffem.text import Language, printable, translate


def viewer_data(pages: Sequence[CasePage], lang: Language) -> dict[str, Any]:
    """A member's row holds places in `texts`, since most of what it says is said many times."""
    reef = pages[0].solution.reef
    skeleton, pieces = reef.skeleton, solids.Pieces.of(reef)
    centre = (skeleton.xyz.min(axis=0) + skeleton.xyz.max(axis=0)) / 2
    texts: dict[str, int] = {}
    drawn = [page for page in pages if page.drawn]
    cases = [_case(page, lang, texts) for page in drawn]
    shapes = np.hstack([(pieces.ends - centre).reshape(-1, 6), pieces.halves.reshape(-1, 6)])
    return {
        "members": [
            [printable(name), printable(member.section)]
            for name, member in zip(skeleton.member_ids, skeleton.members, strict=True)
        ],
        "pieces": [
            [member, int(is_box), *shape]
            for member, is_box, shape in zip(
                pieces.member.tolist(), pieces.boxed.tolist(), shapes.round(4).tolist(), strict=True
            )
        ],
        "nodes": (skeleton.xyz - centre).round(4).tolist(),
        "cases": cases,
        "first": max(range(len(drawn)), key=lambda index: drawn[index].case.utilisation),
        "texts": [printable(text) for text in texts],
        "fails": FAILS,
        "dark": solids.DARK,
        "yaw": camera.YAW,
        "pitch": camera.PITCH,
    }


def _case(page: CasePage, lang: Language, texts: dict[str, int]) -> dict[str, Any]:
    """Adds what its members say to `texts`, which numbers each text in order of first use."""
    case, state, ids = page.case, page.solution.state, page.solution.reef.skeleton.member_ids
    rows = [
        [
            texts.setdefault(text, len(texts))
            for text in _colour_and_reading(case.members[id_], lang)
        ]
        for id_ in ids
    ]
    return {
        "name": printable(case_name(case.name, lang)),
        "pose": camera.pose(state.up).round(6).tolist(),
        "onBed": page.case.on_bed,
        "supports": state.nodes[state.reactions.any(axis=1)].tolist(),
        "worst": ids.index(page.governing_member) if page.governing_member else 0,
        "rows": rows,
    }


def _colour_and_reading(member: MemberResult, lang: Language) -> Iterator[str]:
    """The reading is in the order of the labels in `viewer.html`, from the ratio on."""
    yield utilisation_colour(member.utilisation)
    yield "–" if member.utilisation is None else ratio_text(member.utilisation)
    yield translate(STATUS_LABELS[status(member)], lang)
    if check := member.governing:
        yield translate(check.rule.title, lang)
        yield f"{' '.join(compared(check))} {check.unit}"
        yield translate(check.state or "", lang)
