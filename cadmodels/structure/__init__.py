"""A machine as parts, joints and load cases, and all that is derived from them."""
