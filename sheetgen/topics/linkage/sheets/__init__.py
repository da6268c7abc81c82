"""What goes on each linkage sheet, in reading order, and the scales that each figure may take."""
