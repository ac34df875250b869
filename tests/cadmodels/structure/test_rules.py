"""The rules that hold for every declared machine, on a small davit."""

import math
import subprocess
import sys

import pytest

import cadmodels as cm
from cadmodels.parts.geometry import rectangle


class Needs(cm.Requirements):
    load: float = cm.quantity("Load", 100, "kg", 10, 5000)


class Stock(cm.Sizes):
    post = cm.stock("Post", ("Tube 60x60x3", "Tube 80x80x4", "Tube 100x100x5"))
    base_thickness = cm.stock("Base", (12.5, 16.0, 19.0, 25.0), "mm")
    weld = cm.stock("Welds", cm.FILLETS[:4], "mm", power=1)
    bolt = cm.stock("Bolts of the arm", ("M8", "M10", "M12", "M16"))


SIZES = {"post": "Tube 100x100x5", "base_thickness": 25.0, "weld": 6.0, "bolt": "M16"}


def davit(needs, sizes, twist=0.0):
    """A post with a cap, and an arm bolted on the cap's overhang."""
    machine = cm.Assembly("DV", "Davit", rating=f"{needs.load:g} kg")
    base = machine.plate(110, "Base", sizes.base_thickness, rectangle(260, 260), on=machine.floor)
    post = machine.member(120, "Post", sizes.post, 900, on=base.top)
    cap = machine.plate(130, "Cap", 16, rectangle(220, 220), on=post.end)
    arm = machine.plate(140, "Arm", 25, [(-110, -110, 0), (330, -40, 0), (330, 40, 0), (-110, 110, 0)], on=cap.top)
    machine.anchored(111, base.bottom, [(x, y) for x in (-100, 100) for y in (-100, 100)], "M16", 200)
    machine.welded(post.start, base, sizes.weld)
    machine.welded(post.end, cap, sizes.weld)
    machine.weldment(100, "Post", post)
    machine.bolted(141, "Arm bolt", arm.bottom, cap, [(x, y) for x in (-85, 85) for y in (-55, 55)], sizes.bolt)
    eye = arm.hole(300, 0, 20)
    machine.case("Lift", "The load.", safety=1.5, cycles=20_000).hang(eye, needs.load)
    if twist:
        for side in (1, -1):
            machine.case("Shake", "To and fro.", safety=1.5, cycles=1000).push(eye, (0, side * twist, 0))
    return machine


def declared(change=lambda machine: None, **options):
    def declaration(needs, sizes):
        machine = davit(needs, sizes, **options)
        change(machine)
        return machine

    return cm.declare("davit", "Davit", Needs, Stock)(declaration)


def analysed(machine, **sizes):
    return machine.analyse(machine.assemble(Needs(), SIZES | sizes), False)


def test_the_post_and_the_bolts_have_the_forces_of_statics():
    checks = {check.id: check for check in analysed(declared()).checks}
    arm = 440 * (220 + 80) / 2 * 25 * 7.85e-6
    own = arm * (-110 + 440 * (220 + 2 * 80) / (3 * 300))
    assert math.hypot(*(t.value for t in checks["DV-120.stress"].terms if t.symbol in ("M_1", "M_2"))) == pytest.approx(
        9.81 * (100 * 300 + own), rel=0.01
    )
    pull = next(term.value for term in checks["DV-000.B1.DV-141.bolt-tension"].terms if term.symbol == "F")
    assert pull == pytest.approx(9.81 * ((100 * 300 + own) / (4 * 85) - (100 + arm) / 4), rel=0.01)


@pytest.mark.parametrize(
    ("joint", "loose"), [(0, "DV-110"), (1, "DV-120"), (2, "DV-130"), (3, r"DV-140 \(Arm\), DV-141")]
)
def test_without_a_joint_the_build_names_what_came_loose(joint, loose):
    with pytest.raises(cm.DeclarationError, match=f"ties these to the ground: {loose}"):
        analysed(declared(lambda machine: machine.joints.pop(joint)))


def test_a_part_that_only_touches_is_not_held():
    with pytest.raises(cm.DeclarationError, match="DV-150"):
        analysed(declared(lambda machine: machine.plate(150, "Shim", 5, 40, on=machine.items[3].top)))


def label(machine, structural=False):
    arm = machine.items[3]
    plate = machine.add(cm.part("DV-150", "Label", cm.plate(40, 20, 1), structural=structural), on=arm.top.shifted(200))
    machine.fitted(plate, arm, "It carries only itself.")
    return plate


def test_only_a_part_off_the_load_path_may_be_waived():
    (waived,) = (joint for joint in analysed(declared(label)).joints if joint.waived)
    assert (waived.parts, waived.checks) == (("DV-150", "DV-140"), ())
    with pytest.raises(cm.DeclarationError, match="not structural"):
        analysed(declared(lambda machine: label(machine, structural=True)))
    with pytest.raises(cm.DeclarationError, match="load path"):
        analysed(declared(lambda machine: machine.cases[0].hang(label(machine).top, 5)))


def test_a_weld_whose_seat_is_away_from_its_seam_is_refused():
    with pytest.raises(cm.DeclarationError, match="not where they touch"):
        analysed(declared(lambda machine: machine.welded(machine.items[1].end, machine.items[0], 5)))


def test_a_machine_must_state_its_life():
    with pytest.raises(cm.DeclarationError, match="no life"):
        analysed(declared(lambda machine: setattr(machine.cases[0], "cycles", 0)))


def test_a_load_on_the_side_of_a_member_is_refused():
    with pytest.raises(cm.DeclarationError, match="side of DV-120"):
        analysed(declared(lambda machine: machine.cases[0].push(machine.items[1].face("+y", 400), (0, -1, 0))))


def test_bolts_must_not_slip_where_their_shear_turns_round():
    """The arm's torque is shared by four bolts, 101 mm from their centre."""
    assert not [check for check in analysed(declared()).checks if check.mode == "slip"]
    (slip,) = (check for check in analysed(declared(twist=2000)).checks if check.mode == "slip")
    radius = math.hypot(85, 55)
    turning = 2000 * 300 / (4 * radius**2)
    assert slip.terms[0].value == pytest.approx(math.hypot(turning * 55, turning * 85 + 500), rel=0.01)
    assert slip.limit == pytest.approx(0.7 * 157 * 800 / 1.8 / 1.5, rel=0.01)


def test_no_size_can_be_one_step_lighter():
    machine = declared()
    design = cm.design(machine, load="360 kg")
    assert design.passed
    stepped = 0
    for key in machine.size_keys:
        if index := key.options.index(design.sizes[key.name]):
            lighter = design.sizes | {key.name: key.options[index - 1]}
            checks = machine.analyse(machine.assemble(Needs(load=360.0), lighter), False).checks
            assert not all(check.passed for check in checks), key.name
            stepped += 1
    assert stepped


def test_a_load_beyond_the_stock_fails_and_names_the_sizes():
    design = cm.design(declared(), load="3 t")
    assert not design.passed and "At the end of the stock list" in design.notices[-1]


def test_a_declared_machine_loads_no_cad_library_until_it_is_built():
    script = "import sys, cadmodels.machines.jib_crane; print('cadquery' in sys.modules, 'numpy' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", script], text=True).split() == ["False", "False"]
