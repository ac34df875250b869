"""The whole jack at any extension. Z is up from the ground, and the drawbar lies towards +X."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

import cadquery as cq

from cadmodels.inputs.sizes import Value
from cadmodels.machines.screw_jack import ids
from cadmodels.machines.screw_jack.frame import DOWN, Unit, build_housing, build_leg
from cadmodels.machines.screw_jack.requirements import ScrewJackRequirements
from cadmodels.machines.screw_jack.spec import Spec
from cadmodels.machines.screw_jack.spindle import Spindle
from cadmodels.parts.geometry import place
from cadmodels.parts.model import Group, Model, Placed
from drawings.spec import Interface

NOTES = (
    "Run the nut on to the screw and pin the stop; screw the nut to the leg; add the thrust bearing; slide the housing "
    "over; pin the screw above the cap. Grease the thread, bearing, bush and tubes.",
    "Bolt the bracket to a flat pad on the drawbar, as thick as the bracket, that clears the mouth ring.",
    "Turn the crank anticlockwise, seen from above, to raise the drawbar. Never lengthen the crank. Chock the wheels.",
)


@dataclass(frozen=True)
class Layout:
    spec: Spec
    leg: Unit
    housing: Unit
    spindle: Spindle


def _moved(at: cq.Location, children: Iterable[Placed]) -> list[Placed]:
    return [Placed(child.item, at * child.location) for child in children]


def assemble(needs: ScrewJackRequirements, sizes: Mapping[str, Value]) -> Model:
    spec = Spec(sizes, needs)
    spec.require_fit()
    spindle = Spindle(spec)
    leg, housing = build_leg(spec), build_housing(spec, spindle.reducer_screws)
    (nut,) = leg.fittings
    on_ground, on_drawbar = leg.placed, [*housing.placed, *spindle.reducer]
    closed, face = spec.closed_height - spec.bracket_depth, spec.outer.width / 2 + spec["bracket_thickness"]
    heights = (
        f"The bracket's middle is {closed:g} above the ground when closed, and {closed + spec.travel:g} when open."
    )

    notes = (heights, *NOTES, housing.bolting.tightening)

    def pose(fraction: float) -> Group:
        rise = fraction * spec.travel
        housing_at = place((0, 0, spec.closed_height + rise))
        screw_at = spindle.form.meshed(housing_at * place((0, 0, spindle.top), DOWN), nut.location)
        children = (*on_ground, *_moved(housing_at, on_drawbar), *_moved(screw_at, spindle.turning))
        interfaces = (
            Interface("Bracket", (face, 0, 0), (face, 0, closed + rise), "z"),
            Interface("Axis to bracket", (0, 0, closed + rise), (face, 0, closed + rise), "x"),
        )
        return Group(ids.JACK, "Screw jack", children, interfaces=interfaces, notes=notes)

    # Near mid-stroke, where the crank points away from the drawbar.
    turns = spec.travel / 2 // spec.power_thread.pitch + 0.5
    shown = spindle.form.thread_start - spindle.collar_x[1] + turns * spec.power_thread.pitch
    return Model(pose(shown / spec.travel), pose, Layout(spec, leg, housing, spindle))
