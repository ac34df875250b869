"""Joints, measured where the solids meet and checked in every state of a machine."""
