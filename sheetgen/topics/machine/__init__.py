"""The machine as a whole: the way the power goes, its shafts' speeds, and the timing of its mechanisms."""
