"""The part families, each as a function that gives a solid. Sizes are in mm, or are texts such as "1.2 m".

Bars and round parts run along +X from x = 0. Plates and sheets lie on XY.
"""

from collections.abc import Sequence

from cadmodels.catalogue import profiles
from cadmodels.catalogue.cranes import BOX_GIRDERS, CRANE_RAILS, CRANE_ROPES
from cadmodels.catalogue.hardware import THREADS
from cadmodels.catalogue.pipes import PIPES, PIPES_BY_SCHEDULE
from cadmodels.catalogue.rolled import ROLLED_BEAMS, ROLLED_CHANNELS
from cadmodels.catalogue.screws import POWER_THREADS
from cadmodels.errors import InputError
from cadmodels.parts.claw import Claw
from cadmodels.parts.drum import RELIEF, DrumShell
from cadmodels.parts.fastener import HexBolt, HexNut, Washer
from cadmodels.parts.folded import Folded, Side
from cadmodels.parts.form import Form
from cadmodels.parts.gear import Rack, SpurGear
from cadmodels.parts.geometry import Z, rectangle
from cadmodels.parts.holes import Hole
from cadmodels.parts.member import Member
from cadmodels.parts.plate import Plate
from cadmodels.parts.ring import Ring
from cadmodels.parts.screw import Screw, ScrewNut
from cadmodels.parts.shell import Fairing, Section, Shell
from cadmodels.parts.spring import CompressionSpring, TorsionSpring
from cadmodels.parts.turned import Shaft, Step
from cadmodels.parts.worm import Worm, WormThread, WormWheel
from cadmodels.plugin.arguments import SHORTEST, Amount, amount, listed, mm, row, whole
from cadmodels.plugin.forms import family

MOST_TURNS = 500
MOST_TEETH = 500
_LEAST_TEETH = 18  # fewer are undercut
_SIDES: dict[str, Side] = {"+x": "+x", "-x": "-x", "+y": "+y", "-y": "-y"}


def _walled(size: Sequence[Amount], most: int, wanted: str) -> list[float]:
    """Depth, width, wall and any lip, leaving a flat between the bends."""
    if not isinstance(size, Sequence) or not 3 <= len(size) <= most:
        raise InputError(f"size is {size!r}; give a designation, or {wanted}")
    depth, width = mm("depth", size[0]), mm("width", size[1])
    wall = mm("wall", size[2], most=min(depth, width) / 6.5)
    return [depth, width, wall, *(mm("lip", lip, 2.5 * wall, depth / 2 - wall) for lip in size[3:])]


def _tube(size: str | Sequence[Amount]) -> profiles.Tube:
    if isinstance(size, str):
        return row("size", size, profiles.ALL_TUBES)
    return profiles.Tube(*_walled(size, 3, "(depth, width, wall)"))


@family
def u_beam(size: str | Sequence[Amount], length: Amount) -> Form:
    """A cold-formed U, such as "U 100x50x2.65", or (depth, width, wall), with a fourth figure for lips.

    A rolled U is named by its depth and kg/m: "U152x12.2".

    The depth is along Z, the back of the web at y = 0, and the flanges point along +Y.
    """
    if isinstance(size, str):
        stock = profiles.CHANNELS | profiles.LIPPED_CHANNELS | ROLLED_CHANNELS
        return Member(row("size", size, stock), mm("length", length))
    sizes = _walled(size, 4, "(depth, width, wall), with a fourth figure for lips")
    return Member(profiles.LippedChannel(*sizes) if sizes[3:] else profiles.Channel(*sizes), mm("length", length))


@family
def tube(size: str | Sequence[Amount], length: Amount) -> Form:
    """A rectangular tube, such as "Tube 80x80x4", or (depth, width, wall). Centred on X, with its depth along Z.

    A round pipe is named by its outside and wall, "Pipe 168.3x7.11", or by its schedule, "DN150 sch 40".
    """
    if isinstance(size, str):
        return Member(row("size", size, profiles.ALL_TUBES | PIPES | PIPES_BY_SCHEDULE), mm("length", length))
    return Member(_tube(size), mm("length", length))


@family
def i_beam(size: str, length: Amount) -> Form:
    """A rolled beam, such as "W200x26.6" or "IPE200", or a welded box girder. Centred on X, with its depth along Z."""
    stock: dict[str, profiles.Profile] = {**profiles.I_BEAMS, **ROLLED_BEAMS, **BOX_GIRDERS}
    return Member(row("size", size, stock), mm("length", length))


@family
def guide(size: str, length: Amount) -> Form:
    """A lift's T guide, such as "T 70-1/A", or a crane rail. Its foot stands on z = 0."""
    stock: dict[str, profiles.Profile] = {**profiles.GUIDE_RAILS, **CRANE_RAILS}
    return Member(row("size", size, stock), mm("length", length))


@family
def plate(
    length: Amount, width: Amount, thickness: Amount, holes: Sequence[tuple[Amount, Amount, Amount]] = ()
) -> Form:
    """Centred on the origin, from z = 0 up. Each of `holes` is (x, y, diameter), and lies wholly in the plate."""
    length, width, thickness = mm("length", length), mm("width", width), mm("thickness", thickness)
    drilled = []
    for x, y, diameter in listed("holes", holes, "x", "y", "diameter"):
        diameter = mm("a hole's diameter", diameter, most=min(length, width) - 2 * SHORTEST)
        along, across = ((size - diameter) / 2 - SHORTEST for size in (length, width))
        at = (mm("a hole's x", x, -along, along), mm("a hole's y", y, -across, across), 0.0)
        drilled.append(Hole(at, Z, diameter, thickness))
    return Plate(rectangle(length, width), thickness, holes=tuple(drilled))


@family
def folded_sheet(
    length: Amount, width: Amount, thickness: Amount, flange: Amount, sides: Sequence[str] = ("+y", "-y")
) -> Form:
    """Centred on the origin, with a flange folded up on each of `sides`. Sizes are outside sizes."""
    length, width = mm("length", length), mm("width", width)
    thickness = mm("thickness", thickness, most=min(length, width) / 5)
    folded = tuple(dict.fromkeys(row("a side", side, _SIDES) for side in listed("sides", sides)))
    if not folded:
        raise InputError(f"sides is empty; give one or more of {', '.join(_SIDES)}")
    return Folded(length, width, thickness, mm("flange", flange, 2.5 * thickness), folded)


def _steps(steps: Sequence[tuple[Amount, Amount]]) -> tuple[Step, ...]:
    pairs = listed("steps", steps, "length", "diameter")
    return tuple(Step(mm("a step's length", x, 3), mm("a step's diameter", d, 3)) for x, d in pairs)


@family
def shaft(steps: Sequence[tuple[Amount, Amount]], fillet: Amount = 1.0) -> Form:
    """Each of `steps` is (length, diameter). The ends are chamfered, and each shoulder has the `fillet`."""
    found = _steps(steps)
    rises = [abs(after.diameter - before.diameter) / 2 for before, after in zip(found, found[1:], strict=False)]
    if not found or 0 in rises:
        raise InputError(f"steps is {steps!r}; give one or more (length, diameter), each unlike the one before")
    room = min([*rises, *((step.length - 1) / 2 for step in found)])
    return Shaft(found, mm("fillet", fillet, 0, room))


@family
def ring(length: Amount, diameter: Amount, bore: Amount) -> Form:
    """A bush, sleeve or spacer."""
    diameter = mm("diameter", diameter)
    return Ring((Step(mm("length", length), diameter),), mm("bore", bore, most=diameter - 2 * SHORTEST))


@family
def drum(rope: str, diameter: Amount, turns: int, wall: Amount, margin: Amount = 15.0) -> Form:
    """A shell with a right-hand NBR 11375 groove for a `rope` such as "8 6x41WS", and a plain `margin` at each end.

    `diameter` is at the rope's centre, and `wall` is under the groove.
    """
    found = row("rope", rope, CRANE_ROPES)
    diameter = mm("diameter", diameter, 10 * found.diameter, 5000)
    wall = mm("wall", wall, 2 * RELIEF, (diameter - found.diameter) / 2 - 1)
    return DrumShell(found, diameter, wall, whole("turns", turns, 1, MOST_TURNS), mm("margin", margin, 1))


@family
def screw(
    thread: str, turns: int, head: Sequence[tuple[Amount, Amount]] = (), tail: Sequence[tuple[Amount, Amount]] = ()
) -> Form:
    """A power screw, such as "Tr24x5" or "Sq24x5". `head` and `tail` are its plain steps, each (length, diameter)."""
    found = row("thread", thread, POWER_THREADS)
    return Screw(found, _steps(head), whole("turns", turns, 1, MOST_TURNS), _steps(tail))


@family
def screw_nut(thread: str, turns: int, diameter: Amount) -> Form:
    """The round nut of a power screw."""
    found = row("thread", thread, POWER_THREADS)
    return ScrewNut(found, whole("turns", turns, 1, MOST_TURNS), mm("diameter", diameter, found.nut_major + 2))


@family
def gear(module: Amount, teeth: int, face: Amount, bore: Amount) -> Form:
    """A 20° spur gear with a keyway. The keyway and a tooth face +Z."""
    teeth = whole("teeth", teeth, _LEAST_TEETH, MOST_TEETH)
    return SpurGear(mm("module", module, 0.5, 50), teeth, mm("face", face), mm("bore", bore, 6, 230))


@family
def rack(module: Amount, teeth: int, face: Amount, height: Amount) -> Form:
    """Centred on y = 0, with its back at z = 0 and its pitch line at z = `height`."""
    teeth = whole("teeth", teeth, 1, MOST_TEETH)
    return Rack(mm("module", module, 0.5, 50), teeth, mm("face", face), mm("height", height))


@family
def worm(
    module: Amount,
    diameter: Amount,
    turns: int,
    head: Sequence[tuple[Amount, Amount]] = (),
    tail: Sequence[tuple[Amount, Amount]] = (),
) -> Form:
    """One start, right hand, of this pitch `diameter`. `head` and `tail` are as for `screw`."""
    thread = WormThread(mm("module", module, 0.5, 50), mm("diameter", diameter))
    return Worm(thread, _steps(head), whole("turns", turns, 1, MOST_TURNS), _steps(tail))


@family
def worm_wheel(module: Amount, worm_diameter: Amount, teeth: int, face: Amount, bore: Amount) -> Form:
    """The keyed wheel for a worm of this module and pitch diameter."""
    thread = WormThread(mm("module", module, 0.5, 50), mm("worm_diameter", worm_diameter))
    teeth, face = whole("teeth", teeth, 21, MOST_TEETH), mm("face", face, most=thread.pitch_diameter)
    return WormWheel(thread, teeth, face, mm("bore", bore, 6, 230))


@family
def spring(wire: Amount, diameter: Amount, turns: float, length: Amount) -> Form:
    """For compression: of this mean `diameter` and overall `length`, with a closed turn at each end of the `turns`."""
    turns = amount("turns", turns, "", 1, 100)
    return CompressionSpring(mm("wire", wire), mm("diameter", diameter), turns, mm("length", length))


@family
def torsion_spring(wire: Amount, diameter: Amount, turns: float, leg: Amount) -> Form:
    """Close wound, of this mean `diameter`, with a straight `leg` at each end."""
    return TorsionSpring(mm("wire", wire), mm("diameter", diameter), amount("turns", turns, "", 1, 100), mm("leg", leg))


@family
def claw(
    size: str | Sequence[Amount],
    length: Amount,
    arm: Amount,
    thickness: Amount = 20.0,
    bend: Amount = 45.0,
    finger: Amount = 400.0,
    pivot: Amount = 30.0,
) -> Form:
    """One claw of a scissor grab, welded: a tube of this `size`, and under its tip a plate that bends towards -Y.

    `length` runs from the slide hole to the tube's tip, and `arm` to the pivot, whose bore is `pivot`. Both holes run
    along Z. The plate turns by `bend` degrees, and runs for `finger` to the middle of the pad that bears the load.
    """
    section = _tube(size)
    bore = mm("pivot", pivot, 10, section.width - 2 * section.bend - 12)
    slide = round(0.6 * bore)
    sizes = (mm("length", length), mm("arm", arm), mm("thickness", thickness), amount("bend", bend, "deg"))
    return Claw(section, *sizes, mm("finger", finger), pivot_boss=(bore, bore + 10), slide_boss=(slide, slide + 10))


def _hull(width: Amount, height: Amount, radius: Amount | None) -> Section:
    width, height = mm("width", width), mm("height", height)
    roundest = min(width, height) / 2
    return Section(width, height, roundest if radius is None else mm("radius", radius, most=roundest))


@family
def pod_shell(width: Amount, height: Amount, length: Amount, wall: Amount, radius: Amount | None = None) -> Form:
    """An open hull about X, whose outside section has corners of `radius`. With none, it is as round as it can be."""
    return Shell(_hull(width, height, radius), mm("length", length), mm("wall", wall))


@family
def pod_nose(width: Amount, height: Amount, length: Amount, wall: Amount, radius: Amount | None = None) -> Form:
    """The fairing for a `pod_shell` of the same section. It points along +X, and has a vent in its tip."""
    section, wall = _hull(width, height, radius), mm("wall", wall)
    return Fairing(section, mm("length", length, 20 * wall), wall, vent=section.radius / 25)


@family
def bolt(thread: str, length: Amount) -> Form:
    """A hexagon bolt, such as "M12", with its head at x < 0. The thread is not modelled."""
    return HexBolt(row("thread", thread, THREADS), mm("length", length))


@family
def nut(thread: str) -> Form:
    """A hexagon nut, bored to the nominal diameter."""
    return HexNut(row("thread", thread, THREADS))


@family
def washer(thread: str) -> Form:
    """The plain washer for a bolt."""
    return Washer(row("thread", thread, THREADS))
