"""What every other package stands on: errors, phrases, units, geometry and the shipped files."""
