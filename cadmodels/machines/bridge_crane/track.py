"""What a carriage runs on: rails, their clips, and end stops. The track lies along X on a flange at z = 0."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from cadmodels.catalogue.cranes import CraneRail
from cadmodels.catalogue.materials import MATERIALS
from cadmodels.catalogue.profiles import Tube
from cadmodels.components.drive import CONFIRM
from cadmodels.machines.bridge_crane.carriage import Carriage
from cadmodels.machines.bridge_crane.size_keys import STOP_TUBES
from cadmodels.machines.bridge_crane.spec import DARK, ORANGE
from cadmodels.parts.envelope import Block, Envelope
from cadmodels.parts.geometry import X, Y, Z, place, times
from cadmodels.parts.member import Member
from cadmodels.parts.model import Part, Placed, bought, steel
from cadmodels.structure.decided import SIDES, fillet_leg
from checks.elements.formulas.cranes import attachment_category
from drawings.spec import Weld

RAIL_STEEL = MATERIALS["Rail steel"]
CLIP_PITCH = 750.0  # at most
CLIP_BASE, CLIP_LAP, CLIP_NOSE = 25.0, 12.0, 10.0
RAIL_END = 15.0  # short of a stop, for its weld


def clip_weld(rail: CraneRail) -> float:
    return 6.0 if rail.height < 100 else 8.0 if rail.height < 130 else 12.0


def clip_length(rail: CraneRail) -> float:
    return 10 * round(0.06 * rail.foot)


def clip_category(rail: CraneRail) -> float:
    """In fatigue, of the flange that the clips are welded to."""
    return attachment_category(clip_length(rail))


def least_flange(rail: CraneRail) -> float:
    return rail.foot + 2 * (CLIP_BASE + clip_weld(rail) + 2)


def spread(start: float, end: float, pitch: float) -> list[float]:
    """Whole-millimetre places about the middle of `start` to `end`, no more than `pitch` apart."""
    gaps = math.ceil((end - start) / pitch)
    step = math.floor((end - start) / gaps)
    return [(start + end) // 2 + step * index - step * gaps // 2 for index in range(gaps + 1)]


@dataclass(frozen=True)
class Track:
    carriage: Carriage

    @property
    def stop(self) -> Tube:
        return STOP_TUBES[str(self.carriage.spec.sizes[self.carriage.key("stop")])]

    @property
    def clip_length(self) -> float:
        return clip_length(self.carriage.rail)

    @property
    def stop_weld(self) -> float:
        return fillet_leg(self.stop.wall + 1, 10)

    @property
    def buffer_height(self) -> float:
        return self.carriage.rail.height + self.carriage.axis

    def require_flange(self, width: float, key: str) -> None:
        spec, named = self.carriage.spec, self.carriage.key
        spec.require(
            width >= least_flange(self.carriage.rail), "the flange has no room for the clips", key, named("rail")
        )
        spec.require(
            width >= self.stop.width + 2 * self.stop_weld, "the flange has no room for the stop", key, named("stop")
        )

    def rail(self, length: float) -> Part:
        carriage = self.carriage
        name, sized_by = f"Rail for the {carriage.level}", (carriage.key("rail"),)
        return Part(carriage.ids.rail, name, Member(carriage.rail, length), RAIL_STEEL, sized_by=sized_by, colour=DARK)

    def clips(self, places: list[float], host: str, top: float) -> tuple[list[Placed], Weld]:
        """A pair at each place, on a flange of the part `host` at z = `top`."""
        rail, clip_id = self.carriage.rail, self.carriage.ids.clip
        under = math.ceil(2 * rail.foot_thickness(CLIP_LAP) + 0.5) / 2
        along, nose = (0.0, self.clip_length), (under, under + CLIP_NOSE)
        form = Envelope((Block((0, CLIP_BASE), (0, nose[1]), along), Block((-CLIP_LAP, 0), nose, along)))
        duty = f"Weld-on clip for {rail.name} rail, for {self.carriage.size('clip_rating'):g} kN sideways. {CONFIRM}"
        clip = bought(clip_id, "Rail clip", form, duty, self.carriage.key("clip_rating"), colour=DARK)
        placed = [
            Placed(
                clip,
                place((x - side * self.clip_length / 2, side * rail.foot / 2, top), times(Y, side), times(X, side)),
            )
            for x in places
            for side in SIDES
        ]
        return placed, Weld((clip_id, host), (places[0], rail.foot / 2 + CLIP_BASE, top), clip_weld(rail))

    def stops(self, faces: Sequence[float], host: str, top: float) -> tuple[list[Placed], Weld]:
        """The first is struck towards -X, and any second towards +X."""
        carriage = self.carriage
        form = Member(self.stop, math.ceil(self.buffer_height + carriage.size("buffer") / 2))
        stop = steel(carriage.ids.stop, f"End stop for the {carriage.level}", form, carriage.key("stop"), colour=ORANGE)
        middles = (x + way * self.stop.depth / 2 for x, way in zip(faces, (-1, 1), strict=False))
        placed = [Placed(stop, place((x, 0, top), Z, X)) for x in middles]
        return placed, Weld((stop.id, host), (faces[0], 0, top), self.stop_weld)
