"""Where a catalogue entry comes from and how far to trust it: warnings and a part of the assignment page."""
