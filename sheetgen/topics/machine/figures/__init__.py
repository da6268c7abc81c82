"""The machine's block diagram, the scheme of its drive, and its cyclogram."""
