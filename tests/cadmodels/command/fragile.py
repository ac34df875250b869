"""The hanger, but for two loads: at one its process dies, and at the other it never ends."""

import os
import time

from cadmodels.structure.machine import Machine
from tests.cadmodels.command.hanger import HANGER

CRASHES, HANGS = 30_000, 40_000


class Fragile(Machine):
    def size(self, requirements, choose, masses):
        if requirements.load == CRASHES:
            os.abort()
        while requirements.load == HANGS:
            time.sleep(1)
        super().size(requirements, choose, masses)


FRAGILE = Fragile("fragile", HANGER.title, HANGER.package, HANGER.requirements, HANGER.size_keys)
