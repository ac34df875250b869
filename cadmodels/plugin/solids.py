"""Measure, check and draw any solid, or make it a part of a machine."""

import os
from collections.abc import Sequence
from dataclasses import asdict
from pathlib import Path
from typing import Any, get_args

import cadquery as cq
import numpy as np

from cadmodels.errors import InputError
from cadmodels.inputs.lettered import require_lettered
from cadmodels.language import say, speaking
from cadmodels.package.sheets import said_style
from cadmodels.parts.geometry import Point, X, place
from cadmodels.parts.model import Colour, Part
from cadmodels.plugin.arguments import LONGEST, Amount, Solid, amount, listed, material_of, mm, shape_of
from cadmodels.plugin.forms import Kind, OwnForm, family_form
from cadmodels.sizing.request import TitleBlock
from cadmodels.system.cq_editor import libraries_kept
from cadmodels.system.storage import write_whole
from checks import sections
from checks.columns import Making
from checks.elements.outcome import OutsideRange
from checks.material import Material
from checks.members import LineLoad, PointLoad, solve_beam
from checks.piece import Piece
from checks.sections.axis import as_point, unit, vector
from checks.sections.beam_fit import SOURCE, misfits, stubby
from checks.sections.cutting import bounds
from checks.sections.profile_axis import profile_axis
from checks.verdict import Check
from drawings.book import drawing_set
from drawings.lint import lint
from drawings.part_sheet import draw_part
from drawings.spec import PartDrawing, Title

Place = Amount | tuple[Amount, Amount] | Point
Load = tuple[Place, Amount | Point]

_FORMATS = (".dxf", ".pdf", ".svg")
_TIP = 1e-3  # mm


@libraries_kept()
def measure(solid: Solid, origin: Point | None = None, normal: Point | None = None) -> sections.Section:
    """The section in a plane, in mm. By default the plane is across the profile or long axis, at mid-length."""
    shape = shape_of(solid)
    try:
        along = profile_axis(shape) if normal is None else unit("normal", normal)
        point = _middle(shape, as_point(along)) if origin is None else vector("origin", origin)
    except ValueError as error:
        raise InputError(str(error)) from None
    if section := sections.measure(shape, point, along):
        return section
    raise InputError(f"the plane through {as_point(point.round(3))} meets no material; give an origin inside the solid")


def _middle(shape: cq.Shape, along: Point) -> Any:
    axis = sections.Axis(direction=along)
    return sum(bounds(shape.moved(axis.location.inverse), tight=True)) / 2 @ axis.frame


@libraries_kept()
def check_beam(
    beam: Solid | Part,
    supports: Sequence[Amount],
    loads: Sequence[Load],
    safety_factor: float,
    *,
    material: str | Material | None = None,
    deflection: Amount | None = None,
    clamped: bool = False,
    along: Point = X,
    down: Point = (0.0, 0.0, -1.0),
    case: str = "",
    making: Making | None = None,
) -> list[Check]:
    """Stress, buckling and any `deflection` limit, from the solid's measured sections, under `loads` and its weight.

    `supports` are positions `along` the beam. They hold it sideways and against twist; if `clamped`, or if there is
    only one, they hold its slope too. A load is (place, force). The place is a position, where the force acts without
    twisting the beam; or (start, end), to spread it so; or a point (x, y, z). The force acts `down`, in N or as a text
    such as "200 kg"; or it is a vector in N. A solid needs a `material`; a part has its own.
    `making` may be "rolled-i" or "hot-finished-tube", which buckle later than other stock; our own beams know theirs.

    A solid that beam theory does not fit, such as an open frame or a stubby block, gets a failing check that says why.
    """
    if making not in (None, *get_args(Making)):
        raise InputError(f"making is {making!r}; give one of {', '.join(get_args(Making))}")
    if isinstance(beam, Part):
        piece = Piece(beam.id, beam.solid, material_of(material or beam.material), making or beam.form.making)
    else:
        form = family_form(beam) if isinstance(beam, cq.Shape) else None
        piece = Piece(
            "beam", shape_of(beam), material_of(material or ""), making or (form.making if form else "unknown")
        )
    safety = amount("safety_factor", safety_factor, "", 1)
    limit = None if deflection is None else mm("deflection", deflection, 1e-3)
    places = [mm("a support", x, -LONGEST) for x in listed("supports", supports)]
    if not places or len(set(places)) < len(places):
        raise InputError(f"supports is {supports!r}; give one or more different positions")
    try:
        gravity, axis = unit("down", down), sections.Axis(direction=as_point(unit("along", along)))
        low, high = bounds(piece.solid.moved(axis.location.inverse), tight=True)
        ends = (float(low[0]), float(high[0]))
        acting = [_load(at, force, gravity, ends) for at, force in listed("loads", loads, "place", "force")]
        result = solve_beam(piece, places, acting, safety, case=case, axis=axis, gravity=gravity, clamped=clamped)
        checks = [*result.checks(), *([] if limit is None else [result.deflection(limit)])]
        return [*_unlike_a_beam(piece, axis, places, acting, gravity, case), *checks]
    except ValueError as error:
        raise InputError(str(error)) from None


def _unlike_a_beam(
    piece: Piece, axis: sections.Axis, supports: list[float], loads: list[PointLoad | LineLoad], down: Any, case: str
) -> list[Check]:
    """One failing check if beam theory does not fit the solid between its supports and loads."""
    found = sections.survey(piece.solid, axis)
    spots: list[Any] = [load.at for load in loads if isinstance(load, PointLoad)]
    spots += [at for load in loads if isinstance(load, LineLoad) for at in (load.start, load.end)]
    places = [*supports, *(float(axis.frame[0] @ at) if np.ndim(at) else at for at in spots)]
    # An overhang bends as half of a span does.
    overhangs = min(supports) - found.start, found.end - max(supports)
    span = max([*np.diff(sorted(supports)), *(2 * length for length in overhangs)])
    forces = [down, *(load.force if isinstance(load, PointLoad) else load.intensity for load in loads)]
    sideways = [axis.frame[1:] @ force for force in forces]
    across = [force / size for force in sideways if (size := np.linalg.norm(force)) > 1e-9]
    loaded = (min(places), max(places)) if loads else (found.start, found.end)
    faults = [*misfits(found, *loaded), *stubby(found, span, across)]
    reasons = (OutsideRange(fault.reason, fault.value, fault.bound) for fault in faults[:1])
    return [reason.check(piece.id, "beam-theory", SOURCE, case) for reason in reasons]


def _on_beam(at: Amount, ends: tuple[float, float]) -> float:
    """A place that misses a tip by a rounding is on it."""
    position = mm("a load's place on the beam", at, round(ends[0], 3) - _TIP, round(ends[1], 3) + _TIP)
    return min(max(position, ends[0]), ends[1])


def _load(at: Any, force: Any, down: Any, ends: tuple[float, float]) -> PointLoad | LineLoad:
    force = vector("a force", force) if np.ndim(force) else amount("a force", force, "N") * down
    if not np.ndim(at):
        return PointLoad(_on_beam(at, ends), as_point(force))
    if len(at) != 2:
        return PointLoad(as_point(vector("a load's place", at)), as_point(force))
    start, end = (_on_beam(x, ends) for x in at)
    if end <= start:
        raise InputError(f"a load's place is {at!r}; give (start, end) in rising order")
    return LineLoad(start, end, as_point(force / (end - start)))


@libraries_kept()
def draw(
    solid: Solid | Part,
    file: str | os.PathLike[str],
    *,
    kind: Kind = "block",
    name: str = "",
    material: str | Material = "ASTM A36",
    language: str = "en",
) -> list[str]:
    """Write a dimensioned sheet as DXF, PDF or SVG. Returns the lint's findings, such as a face with no dimension.

    A part, or a solid that is still as its family made it, is drawn as that family is. Any other solid is turned to
    lie as its `kind` does.
    """
    path = Path(file)
    if path.suffix.lower() not in _FORMATS:
        raise InputError(f"file is {str(file)!r}; give a name that ends in {', '.join(_FORMATS)}")
    if not isinstance(solid, Part):
        form = (isinstance(solid, cq.Shape) and family_form(solid)) or OwnForm(_laid(shape_of(solid), kind), kind)
        solid = Part(path.stem, path.stem, form, material_of(material))
    with speaking(language):
        texts = (solid.id, name or say(solid.name), say(solid.material.name), say(solid.form.stock.name))
        for key, text in zip(("file", "name", "material", "stock"), texts, strict=True):
            require_lettered(text, key)
        title = Title(*texts, quantity=1, mass=solid.mass, **asdict(TitleBlock()))
        try:
            sheet = draw_part(PartDrawing(title, solid.solid, said_style(solid.form.style), solid.form.surfaces))
        except ValueError as error:
            raise InputError(f"this solid cannot be drawn as kind={kind!r}: {error}") from None
        if path.suffix.lower() == ".svg" and sheet.continued:
            raise InputError(f"this drawing has {len(sheet.pages)} pages, and SVG holds one; write DXF or PDF")
        writers = (sheet.dxf_bytes, lambda: drawing_set([sheet], title), lambda: sheet.svg().encode())
        write_whole(path, writers[_FORMATS.index(path.suffix.lower())]())
        return lint(sheet)


def _laid(shape: cq.Shape, kind: Kind) -> cq.Shape:
    """A bar or a turned part along X from x = 0; a plate or a sheet with its largest flat face on z = 0."""
    if kind == "member":
        shape = shape.moved(sections.Axis(direction=as_point(profile_axis(shape))).location.inverse)
    elif kind == "turned":
        circles = [edge for edge in shape.Edges() if edge.geomType() == "CIRCLE"]
        if not circles:
            raise InputError("kind is 'turned', but the solid has no round edge; give another kind")
        rim = max(circles, key=lambda circle: circle.radius())
        shape = shape.moved(place(rim.arcCenter().toTuple(), _forwards(rim.normal())).inverse)
    elif kind in ("plate", "folded"):
        flats = [face for face in shape.Faces() if face.geomType() == "PLANE"]
        if not flats:
            raise InputError(f"kind is {kind!r}, but the solid has no flat face; give another kind")
        base = max(flats, key=lambda face: face.Area())
        up = cq.Vector(_forwards(base.normalAt()))
        if kind == "folded" and (shape.Center() - base.Center()).dot(up) < 0:
            up = -up
        lines = [edge.endPoint() - edge.startPoint() for edge in base.Edges() if edge.geomType() == "LINE"]
        run = _forwards(max(lines, key=lambda line: line.Length)) if lines else None
        shape = shape.moved(cq.Plane((0, 0, 0), run, up).location.inverse)
    low, high = bounds(shape, tight=True)
    shift = {"turned": (low[0], 0, 0), "member": (low[0], *(low + high)[1:] / 2)}.get(kind, tuple(low))
    return shape.translate(-cq.Vector(*shift))


def _forwards(direction: cq.Vector) -> Point:
    """Of a line's two directions, the one nearer to a positive axis."""
    along = unit("direction", direction)
    return as_point(along * np.sign(along[np.abs(along).argmax()]))


def part(
    id: str,
    name: str,
    solid: Solid,
    material: str | Material = "ASTM A36",
    *,
    kind: Kind = "block",
    stock: str = "",
    duty: str = "",
    structural: bool = True,
    grounded: bool = False,
    sized_by: Sequence[str] = (),
    colour: Colour = Part.colour,
) -> Part:
    """A piece of a machine. A solid that no family made, or that was cut since, must lie as its `kind` does.

    A `duty` makes it a bought part. A `structural` part fails unless it has a check. A `grounded` one stands on the
    floor. `sized_by` names the sizes to step up when a check of it fails.
    """
    if not (id.isascii() and id.replace("-", "").replace("_", "").isalnum()):
        raise InputError(f'id is {id!r}; it names files, so give letters, digits and hyphens, as in "HB-110"')
    form = (isinstance(solid, cq.Shape) and family_form(solid)) or OwnForm(shape_of(solid), kind, stock)
    keys = (sized_by,) if isinstance(sized_by, str) else tuple(sized_by)
    return Part(id, name, form, material_of(material), duty, structural, grounded, sized_by=keys, colour=colour)
