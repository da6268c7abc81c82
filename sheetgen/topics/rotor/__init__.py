"""Balancing a rotor: statically with one counterweight, or fully with two; by calculation, or on a machine."""
