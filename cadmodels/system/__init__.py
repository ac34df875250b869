"""Processes, files and libraries: what any program needs."""
