"""The package that a build writes."""
