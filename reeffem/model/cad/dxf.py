"""The adapter for ezdxf: the lines of a drawing's model space. Layers are the groups."""

import io
from collections.abc import Iterable, Iterator
from itertools import pairwise
from pathlib import Path
from typing import Any

from reeffem.errors import InputError
from reeffem.files.decode import read_bytes, read_text
from reeffem.model.cad.drawing import Drawing, Group, Groups, check_shape_count, cut_short, parsing
from reeffem.text import Text

_UNITS = {1: "in", 2: "ft", 4: "mm", 5: "cm", 6: "m"}
_CURVES = {"ARC", "CIRCLE", "ELLIPSE", "SPLINE", "HELIX"}
_ANNOTATION = {
    *("POINT", "TEXT", "MTEXT", "ATTDEF", "ATTRIB", "TOLERANCE", "ACAD_TABLE", "HATCH"),
    *("DIMENSION", "ARC_DIMENSION", "LARGE_RADIAL_DIMENSION", "LEADER", "MULTILEADER", "MLEADER"),
    *("XLINE", "RAY", "IMAGE", "WIPEOUT", "VIEWPORT", "LIGHT"),
}
_FITTED_TO_CURVE = 2 | 4  # POLYLINE flags


def read_dxf(path: Path) -> Drawing:
    """The lines and polylines, with those of inserted blocks in their places."""
    import ezdxf.math

    data = read_bytes(path)
    drawing = Drawing(drafted=True)
    with parsing(Text("a DXF drawing")):
        document, states_unit = _open(path, data)
        if states_unit and document.units:
            drawing.unit = _UNITS.get(document.units, f"$INSUNITS {document.units}")
        placed = _placed_entities(document.modelspace(), ezdxf.math.Matrix44(), "0", ())
        for count, (entity, matrix, layer) in enumerate(placed, 1):
            check_shape_count(count)
            _add_entity(drawing, entity, matrix, (Group(layer),))
    return drawing


def _open(path: Path, data: bytes) -> tuple[Any, bool]:
    """The document, and whether it states a unit: ezdxf makes one up when it does not."""
    from ezdxf.filemanagement import read, readfile

    if data.startswith(b"AutoCAD Binary DXF"):
        return readfile(path), b"$INSUNITS" in data
    try:
        # Japanese programs often write Shift_JIS whatever code page the header names.
        text = read_text(path)
    except InputError:
        return readfile(path), b"$INSUNITS" in data
    text = "\n".join(line.rstrip() for line in text.strip("\x1a \t\n").split("\n"))
    if not text.endswith("EOF"):
        raise cut_short(Text("it has no EOF line, which ends a DXF drawing"))
    return read(io.StringIO(text + "\n")), "$INSUNITS" in text


def _placed_entities(
    entities: Iterable[Any], matrix: Any, outer_layer: str, blocks: tuple[str, ...]
) -> Iterator[tuple[Any, Any, str]]:
    """Every entity, those inside blocks too, with its transformation and the layer it shows on."""
    from ezdxf.lldxf.encoding import decode_dxf_unicode, decode_mif_to_unicode

    for entity in entities:
        layer = decode_mif_to_unicode(decode_dxf_unicode(_layer(entity)))
        layer = outer_layer if layer == "0" else layer
        if entity.dxftype() != "INSERT":
            yield entity, matrix, layer
            continue
        name, block = entity.dxf.name, entity.block()
        if block is None or block.block.is_xref or name in blocks:
            raise InputError(
                Text(
                    "inserts the block '{name}', which is missing, in another file or inside itself"
                ).format(name=name),
                Text("Bind external references, or explode the block."),
            )
        check_shape_count(entity.mcount)
        for copy in entity.multi_insert() if entity.mcount > 1 else [entity]:
            yield copy, matrix, layer  # Counted, so that nests of empty blocks meet the limit too.
            if not entity.dxf.invisible:
                yield from _placed_entities(block, copy.matrix44() @ matrix, layer, (*blocks, name))


def _layer(entity: Any) -> str:
    if entity.dxf.is_supported("layer"):
        return str(entity.dxf.layer)
    # ezdxf keeps a kind of entity that it does not know as raw tags.
    return str(entity.graphic_properties().get("layer", "0"))


def _add_entity(drawing: Drawing, entity: Any, matrix: Any, groups: Groups) -> None:
    kind = entity.dxftype()
    if kind in _ANNOTATION:
        return
    if entity.dxf.is_supported("invisible") and entity.dxf.invisible:
        drawing.others[Text("invisible {kind}").format(kind=kind), groups] += 1
    elif kind in _CURVES:
        drawing.curves[kind, groups] += 1
    elif kind in ("LWPOLYLINE", "POLYLINE") and _is_curved(entity):
        drawing.curves[Text("curved {kind}").format(kind=kind), groups] += 1
    elif (corners := _corners(entity)) is not None:
        for start, end in pairwise(matrix.transform_vertices(corners)):
            drawing.add_line(start.xyz, end.xyz, groups)
    elif kind != "INSERT":
        drawing.others[kind, groups] += 1


def _is_curved(polyline: Any) -> bool:
    fitted = polyline.dxftype() == "POLYLINE" and polyline.dxf.flags & _FITTED_TO_CURVE
    return bool(fitted or polyline.has_arc)


def _corners(entity: Any) -> list[Any] | None:
    """The points along a line or polyline, in its block's axes; None for any other entity."""
    kind = entity.dxftype()
    if kind == "LINE":
        return [entity.dxf.start, entity.dxf.end]
    if kind == "LWPOLYLINE":
        corners = list(entity.vertices_in_wcs())
    elif kind == "POLYLINE" and (entity.is_2d_polyline or entity.is_3d_polyline):
        corners = list(entity.points_in_wcs())
    else:
        return None
    return corners + corners[:1] if entity.is_closed else corners
