"""From a request to a checked design."""
