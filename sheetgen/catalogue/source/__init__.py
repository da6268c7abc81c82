"""Where a catalogue entry comes from and how far to trust it: warnings, and the note's assumptions."""
