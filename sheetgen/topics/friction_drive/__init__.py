"""The friction drive of two cylindrical or conical wheels."""
