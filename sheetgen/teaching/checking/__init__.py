"""The exact answers in the order a student finds them, and the comparison of a student's own with them."""
