"""A bought chain hoist on a push trolley, with the stops at both ends of its beam."""

from dataclasses import dataclass
from typing import Self

from cadmodels.catalogue import named
from cadmodels.catalogue.hardware import GRAVITY, THREADS
from cadmodels.components.sizes import ChainHoistSizes
from cadmodels.parts.envelope import Block, Cylinder, Envelope, about
from cadmodels.parts.geometry import rectangle
from cadmodels.parts.model import Part, bought
from cadmodels.structure.assembly import Assembly
from cadmodels.structure.cases import Case
from cadmodels.structure.decided import round_up
from cadmodels.structure.seats import Item, Seat

_STOP_WIDTH = 60.0
_CHEEK = 10.0
_PLAY = 3.0


@dataclass(frozen=True)
class Trolley:
    """What the steel must know of the hoist and its trolley: kg and mm."""

    mass: float
    wheel_base: float
    wheel_diameter: float
    tread: float

    @classmethod
    def assumed(
        cls,
        load: float,
        mass: float | None,
        wheel_base: float | None,
        wheel_diameter: float | None,
        tread: float | None,
    ) -> Self:
        """What is not given is assumed from the load, and is then a limit in the purchase line."""
        diameter = wheel_diameter or round_up(50 + load / 70, 5)
        return cls(
            mass=mass or round_up(30 + 0.15 * load, 5),
            wheel_base=wheel_base or round_up(1.2 * diameter + 30, 5),
            wheel_diameter=diameter,
            tread=tread or round_up(14 + load / 300, 1),
        )

    @property
    def half_length(self) -> float:
        return (self.wheel_base + self.wheel_diameter) / 2

    def overrun(self, beam: str) -> float:
        """From the hook, at the end of its travel, to the end of the beam. No wheel comes near that end."""
        return round_up(
            max(self.half_length + _STOP_WIDTH + 20, self.wheel_base / 2 + named.profile(beam).width + 1), 5
        )


class ChainHoist:
    """Its `hook` runs under the `beam`, of the `profile`, from x = `start` to `end`.

    Its parts are numbered from `number` + 1.
    """

    OVERLOAD = 1.6  # times the rated load; the most that its limiter may let it pull

    def __init__(
        self,
        machine: Assembly,
        number: int,
        sizes: ChainHoistSizes,
        trolley: Trolley,
        *,
        load: float,
        beam: Item,
        profile: str,
        start: float,
        end: float,
    ) -> None:
        self.machine, self.sizes, self.trolley = machine, sizes, trolley
        self.load, self.beam = load, beam
        section, thread = beam.profile, THREADS[sizes.end_stop_bolt]
        room = trolley.wheel_diameter + 2 * section.wall + 10 <= section.depth
        machine.require(room, "the trolley's wheels do not go between the flanges", profile)
        root = section.webs / 2 + getattr(section, "fillet", 0)
        machine.require(root + trolley.tread <= section.width / 2, "the flange is too narrow for the wheels", profile)
        gauge = section.width // 2 - round_up(1.5 * thread.diameter, 1)
        seated = gauge - thread.washer_diameter / 2 >= root
        machine.require(seated, "the flange is too narrow for the stops' bolts", profile, sizes.end_stop_bolt)

        under = beam.face("-z", at=start)
        self.item = machine.add(self._hoist(machine.id(number + 1)), on=Seat(beam, under.point))
        self.hook = Seat(self.item, (0.0, 0.0, -self._drop), (0.0, 0.0, -1.0))
        machine.rolling(self.item, beam, end - start, wheel_base=trolley.wheel_base, tread=trolley.tread)
        machine.rated(self.item, "capacity", load, sizes.hoist_capacity, "kg")
        self.stops = []
        outline = rectangle(_STOP_WIDTH, round_up(section.width + 2 * (_PLAY + _CHEEK) + 20, 10), 5)
        for x in (start - trolley.half_length - _STOP_WIDTH / 2, end + trolley.half_length + _STOP_WIDTH / 2):
            stop = machine.plate(number + 2, "End stop", sizes.end_stop_thickness, outline, on=beam.face("-z", at=x))
            machine.bolted(number + 3, "Stop bolt", stop.bottom, beam, [(0, gauge), (0, -gauge)], sizes.end_stop_bolt)
            self.stops.append(stop)

    @property
    def _drop(self) -> float:
        """To where the hoist hangs from its trolley. A sideways pull on the chain acts there."""
        return 60 + self.trolley.wheel_diameter / 2

    def strike_stop(self, case: Case, outer: bool, share: float) -> None:
        """The trolley's cheeks press on a stop with a `share` of the weight of hoist and load."""
        stop, force = self.stops[outer], share * GRAVITY * (self.load + self.trolley.mass) / 2
        edge, way = (stop.start, 1) if outer else (stop.end, -1)
        along = self.beam.end.placed.normal
        for side in (1, -1):
            seat = edge.shifted(across=side * (self.beam.profile.width / 2 + _PLAY + _CHEEK / 2))
            case.push(seat, (way * force * along[0], way * force * along[1], way * force * along[2]), spread=_CHEEK)

    def _hoist(self, part_id: str) -> Part:
        trolley, section, capacity = self.trolley, self.beam.profile, self.sizes.hoist_capacity
        toe, radius, size = section.width / 2, trolley.wheel_diameter / 2, round_up(45 * capacity ** (1 / 4), 10)
        axle, bar = section.wall + radius, (-self._drop - 15, -self._drop + 15)
        bodies: list[Block | Cylinder] = [Block(about(40), about(2 * (toe + _PLAY + 1)), bar)]
        for side in (1, -1):
            cheek = (side * (toe + _PLAY), side * (toe + _PLAY + _CHEEK))
            bodies.append(Block(about(2 * trolley.half_length), cheek, (bar[0], axle + radius / 2)))
            bodies += (
                Cylinder((x, side * (toe - trolley.tread), axle), (0, side, 0), 2 * radius, trolley.tread + _PLAY + 1)
                for x in about(trolley.wheel_base)
            )
        under = bar[0] - size
        bodies += (
            Block(about(min(size, 2 * trolley.half_length)), about(1.5 * size), (under, bar[0] + 1)),
            Cylinder((0, 0, under + 1), (0, 0, -1), size / 15, size),
            Cylinder((0, 0, under - size + 5), (0, 0, -1), size / 3, size / 2),
        )
        duty = (
            f"Chain hoist for {capacity:g} kg on a push trolley; limiter set to {self.OVERLOAD * self.load:g} kg or "
            f"less; mass {trolley.mass:g} kg or less in all; four wheels of Ø{2 * radius:g} or less, "
            f"{trolley.wheel_base:g} or more apart, with treads {trolley.tread:g} wide, for a flange {section.width:g} "
            f"wide; buffers and anti-drop lugs; to be confirmed with the supplier"
        )
        return bought(part_id, "Chain hoist", Envelope(tuple(bodies)), duty, mass=trolley.mass)
