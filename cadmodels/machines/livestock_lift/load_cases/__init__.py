"""Solves the whole machine at several heights and on the road, and checks each part where it is loaded most."""

from cadmodels.analysis import Analysis
from cadmodels.machines.livestock_lift import ids
from cadmodels.machines.livestock_lift.load_cases import statements
from cadmodels.machines.livestock_lift.load_cases.drive import Screwing
from cadmodels.machines.livestock_lift.load_cases.lift import Lift
from cadmodels.machines.livestock_lift.load_cases.pen import pen_checks
from cadmodels.machines.livestock_lift.load_cases.rig import Rig
from cadmodels.machines.livestock_lift.load_cases.structure import Structure
from cadmodels.machines.livestock_lift.load_cases.trailer import Chassis
from cadmodels.model import Model
from checks.verdict import governing

POSES = 5  # evenly along the nut's stroke

REMEDIES = {
    f"{ids.ROLLER}.lift-off": ("track_gauge", "arm_length"),
    f"{ids.LEG}.lift-off": ("outrigger_spread",),
    f"{ids.OUTRIGGER}.tipping": ("outrigger_spread",),
    f"{ids.BASE_TRACK}.hole-bearing": ("chassis_bolt", "track_profile"),
    f"{ids.BASE_TRACK}.weld-throat": ("thrust_beam_profile", "pivot_beam_profile"),
    f"{ids.DECK_TRACK}.weld-throat": ("pivot_beam_profile",),
    f"{ids.BASE_TRACK}.pull-through": ("chassis_bolt", "track_profile"),
    f"{ids.JOIST}.deflection": ("arm_profile",),
    f"{ids.ARM}.boss-weld": ("sleeve_wall", "arm_profile"),
    f"{ids.ARM}.joint-face": ("arm_profile",),
    f"{ids.BASE_LINER}.contact": ("roller_width",),
    f"{ids.DECK_LINER}.contact": ("roller_width",),
    f"{ids.ROLLER_BUSH}.bush-pressure": ("roller_width",),
    f"{ids.NUT}.nut-body": ("nut_wall",),
    f"{ids.SCREW}.bolt-tension": ("thrust_bearing",),
    f"{ids.GEARMOTOR}.power": ("motor_power",),
    f"{ids.GEARMOTOR}.starting": ("motor_power",),
    f"{ids.GEARMOTOR}.torque": ("gearbox_torque",),
    f"{ids.GEARMOTOR}.brake": ("brake_torque",),
    f"{ids.HITCH}.nose-load": ("nose_rating",),
    f"{ids.HITCH}.balance": (),
    f"{ids.FLOOR}.floor-area": (),
    f"{ids.CHEEK}.weld-throat": ("pivot_beam_profile",),
    f"{ids.DIAPHRAGM}.weld-throat": ("carrier_profile",),
    f"{ids.DIAPHRAGM}.weld-base-metal": ("carrier_profile",),
    f"{ids.NUT_SEAT}.weld-throat": ("carrier_profile",),
    f"{ids.NUT_SEAT}.weld-base-metal": ("carrier_profile",),
    f"{ids.THRUST_SEAT}.weld-throat": ("thrust_beam_profile",),
    f"{ids.THRUST_SEAT}.weld-base-metal": ("thrust_beam_profile",),
    f"{ids.MOTOR_PAD}.weld-throat": ("drawbar_profile",),
}


def rigs_of(lift: Lift) -> list[Rig]:
    scissor = lift.spec.scissor
    spans = (scissor.span(0) - scissor.stroke * step / (POSES - 1) for step in range(POSES))
    return [*(Rig(lift, round(scissor.fraction_at(span), 6)) for span in spans), Rig(lift, 0.0, towed=True)]


def analyse(model: Model, fe: bool) -> Analysis:
    lift = Lift(model, fe)
    rigs, needs = rigs_of(lift), lift.spec.needs
    screwing, chassis = Screwing(lift, rigs[0]), Chassis(lift, rigs)
    checks = governing((*Structure(lift, rigs).checks(), *screwing.checks(), *chassis.checks(), *pen_checks(lift)))
    return Analysis(
        checks=tuple(sorted(checks, key=lambda check: check.part)),
        rating=f"{needs.animals} animals of {needs.animal_mass:g} kg, no people",
        load_cases=statements.load_cases(lift, rigs),
        support_loads=chassis.support_loads(),
        assumptions=statements.assumptions(lift),
        not_checked=statements.NOT_CHECKED,
        notices=statements.notices(lift),
        remedies=REMEDIES,
        exhibits=(statements.stroke(lift, screwing),),
    )
