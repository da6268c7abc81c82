"""Building many variants at once."""
