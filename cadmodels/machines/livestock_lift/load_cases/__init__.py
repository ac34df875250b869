"""Solves the whole machine at several heights and on the road, and checks each part where it is loaded most."""

from cadmodels.machines.livestock_lift import ids
from cadmodels.machines.livestock_lift.duty import LIFTS
from cadmodels.machines.livestock_lift.load_cases import statements
from cadmodels.machines.livestock_lift.load_cases.drive import Screwing
from cadmodels.machines.livestock_lift.load_cases.lift import GATE_OPEN, LEANING, ON_RAIL, Lift
from cadmodels.machines.livestock_lift.load_cases.pen import pen_findings
from cadmodels.machines.livestock_lift.load_cases.rig import Rig
from cadmodels.machines.livestock_lift.load_cases.structure import Structure
from cadmodels.machines.livestock_lift.load_cases.trailer import Chassis
from cadmodels.machines.livestock_lift.load_cases.welds import FrameWelds
from cadmodels.parts.model import Model
from cadmodels.structure.analysis import Analysis
from cadmodels.structure.handed import HandedJoints, Life

POSES = 5  # evenly along the nut's stroke

REMEDIES = {
    f"{ids.ROLLER}.lift-off": ("track_gauge", "arm_length"),
    f"{ids.LEG}.lift-off": ("outrigger_spread",),
    f"{ids.OUTRIGGER}.tipping": ("outrigger_spread",),
    f"{ids.BASE_TRACK}.hole-bearing": ("chassis_bolt", "track_profile"),
    f"{ids.BASE_TRACK}.pull-through": ("chassis_bolt", "track_profile"),
    f"{ids.JOIST}.deflection": ("arm_profile",),
    f"{ids.BASE_LINER}.contact": ("roller_width",),
    f"{ids.DECK_LINER}.contact": ("roller_width",),
    f"{ids.ROLLER_BUSH}.bush-pressure": ("roller_width",),
    f"{ids.NUT}.collar-pressure": ("nut_wall",),
    f"{ids.NUT}.hole-bearing": ("drive_bolt",),
    f"{ids.SCREW}.bolt-fatigue": ("thrust_bearing",),
    f"{ids.FLOOR}.bearing": ("joist_profile",),
    f"{ids.WALL}.bearing": ("post_profile",),
    f"{ids.GATE_PANEL}.bearing": ("gate_profile",),
    f"{ids.NUT}.nut-body": ("nut_wall",),
    f"{ids.SCREW}.bolt-tension": ("thrust_bearing",),
    f"{ids.GEARMOTOR}.power": ("motor_power",),
    f"{ids.GEARMOTOR}.starting": ("motor_power",),
    f"{ids.GEARMOTOR}.torque": ("gearbox_torque",),
    f"{ids.GEARMOTOR}.brake": ("brake_torque",),
    f"{ids.HITCH}.nose-load": ("nose_rating",),
    f"{ids.HITCH}.balance": (),
    f"{ids.FLOOR}.floor-area": (),
}


def rigs_of(lift: Lift) -> list[Rig]:
    scissor = lift.spec.scissor
    spans = (scissor.span(0) - scissor.stroke * step / (POSES - 1) for step in range(POSES))
    return [*(Rig(lift, round(scissor.fraction_at(span), 6)) for span in spans), Rig(lift, 0.0, towed=True)]


def analyse(model: Model, fe: bool) -> Analysis:
    lift = Lift(model, fe)
    rigs, needs = rigs_of(lift), lift.spec.needs
    screwing, chassis = Screwing(lift, rigs[0]), Chassis(lift, rigs)
    life = Life(LIFTS, {*(case for rig in rigs for case in rig.cases), screwing.case, LEANING, ON_RAIL, GATE_OPEN})
    joints = HandedJoints(model, life)
    FrameWelds(lift, rigs, joints).hand_over()
    screwing.hand_over(joints)
    chassis.hand_over(joints)
    structure = Structure(lift, rigs, joints).findings()
    checks = joints.take((*structure, *screwing.findings(life), *chassis.findings(life), *pen_findings(lift, joints)))
    analysis = Analysis(
        checks=tuple(checks),
        rating=f"{needs.animals} animals of {needs.animal_mass:g} kg, no people",
        load_cases=statements.load_cases(lift, rigs),
        support_loads=chassis.support_loads(),
        assumptions=statements.assumptions(lift),
        not_checked=statements.NOT_CHECKED,
        notices=statements.notices(lift),
        remedies=REMEDIES,
        exhibits=(statements.stroke(lift, screwing),),
    )
    return joints.complete(analysis)
