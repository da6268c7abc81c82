"""The analytical kinematics of a linkage of dyads: closed vector contours and their derivatives."""
