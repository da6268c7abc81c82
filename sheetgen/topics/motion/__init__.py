"""Unsteady motion: the drive goes from a start to an end under a given force or a motor."""
