from itertools import pairwise

import numpy as np

from cadmodels.structure.analysis import Analysis, LoadCase, SupportLoad
from checks.sections.cutting import measure
from checks.verdict import Check, Term
from tests.cadmodels.command.hanger.sizing import ALLOWED_STRESS


def _least_section(solid):
    stations = sorted({round(vertex.X, 6) for vertex in solid.Vertices()})
    along = np.array([1.0, 0, 0])
    cuts = (measure(solid, along * (a + b) / 2, along).cut for a, b in pairwise(stations))
    return min(cuts, key=lambda cut: cut.area)


def analyse(model, fe):
    load = model.layout.load
    force, cut = load / model.layout.straps, _least_section(model.root.parts["H-11"].solid)
    terms = (Term("F", force, "N", "force"), Term("A", cut.area, "mm²", "least area"))
    check = Check(
        "H-11", "tension", force / cut.area, ALLOWED_STRESS, "MPa", "sigma = F / A", terms, "Statics", section=cut
    )
    return Analysis(
        checks=(check,),
        rating=f"{load / 1000:g} kN",
        load_cases=(LoadCase("Hanging", "The load at rest"),),
        support_loads=(SupportLoad("Block", 1, 0, load, 0),),
        assumptions=("The straps share the load equally.",),
        not_checked=("The block",),
        notices=("For tests only.",),
    )
