"""The buffer on its pedestal, under the middle of the sling."""

from cadmodels.catalogue.hardware import THREADS
from cadmodels.components.drive import CONFIRM
from cadmodels.machines.goods_lift import fittings, ids
from cadmodels.machines.goods_lift.spec import DARK_COLOUR, OVERSPEED, RUN_BY, TOWER_COLOUR
from cadmodels.machines.goods_lift.tower import anchored_plate
from cadmodels.machines.goods_lift.well import Well
from cadmodels.parts.geometry import ORIGIN, Z, place, rectangle
from cadmodels.parts.holes import Hole
from cadmodels.parts.member import Member
from cadmodels.parts.model import Group, Placed, bought, steel
from cadmodels.parts.plate import Plate
from cadmodels.structure.decided import fillet_leg
from drawings.spec import Weld

STUD = THREADS["M12"]


def build_pit(well: Well) -> list[Placed]:
    spec, profile = well.spec, well.spec.tube("pedestal_profile")
    base, cap = spec["base_plate_thickness"], spec["buffer_plate_thickness"]
    spec.require(
        profile.width >= spec.buffer_diameter,
        "the buffer needs a wider pedestal",
        "pedestal_profile",
        "safety_gear_mass",
    )
    form, height = fittings.buffer(spec.buffer_diameter, spec.buffer_stroke, STUD, cap)
    seat = well.landings[0] + well.buffer_plate_z - RUN_BY - height
    foot, anchors = anchored_plate(spec, ids.PEDESTAL_FOOT, "Pedestal foot", profile.depth + 20, profile.width)
    tube_form = Member(profile, seat - cap - base)
    cap_form = Plate(
        rectangle(profile.depth + 20, profile.width + 20), cap, holes=(Hole(ORIGIN, Z, STUD.diameter, cap, STUD.name),)
    )
    tube, cap_part = (
        steel(part_id, name, shape, key, colour=TOWER_COLOUR)
        for part_id, name, shape, key in (
            (ids.PEDESTAL_TUBE, "Pedestal tube", tube_form, "pedestal_profile"),
            (ids.PEDESTAL_CAP, "Pedestal cap", cap_form, "buffer_plate_thickness"),
        )
    )
    welds = tuple(
        Weld((ids.PEDESTAL_TUBE, plate), (profile.depth / 2, 0, z), fillet_leg(profile.wall))
        for plate, z in ((ids.PEDESTAL_FOOT, base), (ids.PEDESTAL_CAP, seat - cap))
    )
    pieces = (Placed(foot), Placed(tube, place((0, 0, base), Z)), Placed(cap_part, place((0, 0, seat - cap))))
    duty = (
        f"Stops {spec['safety_gear_mass']:g} kg or more from {OVERSPEED * spec.needs.speed / 1000:.2f} m/s within "
        f"{spec.buffer_stroke:g} mm, with a peak force of three times the loaded car's weight at most; "
        f"{STUD.name} stud. {CONFIRM}"
    )
    buffer = bought(ids.BUFFER, "Buffer", form, duty, "safety_gear_mass", mass=0.5, colour=DARK_COLOUR)
    return [
        Placed(Group(ids.PEDESTAL, "Buffer pedestal", pieces, welds)),
        Placed(buffer, place((0, 0, seat))),
        *anchors.placed,
    ]
