"""Friction in one pair or a simple machine, with no linkage: a block, a follower, a roller, a brake and a winch."""
