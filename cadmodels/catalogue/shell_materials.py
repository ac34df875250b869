"""What pressure shells are made of, by use."""

from cadmodels.catalogue.materials import MATERIALS

SHELL_MATERIALS = {
    "aluminium": MATERIALS["Aluminium 5083-O"],
    "carbon-fibre": MATERIALS["Carbon-fibre laminate"],
    "leaf": MATERIALS["Aluminium 7075-T651"],
}
