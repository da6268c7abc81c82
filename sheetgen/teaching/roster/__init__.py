"""A class: the list of students as a teacher keeps it, and the answer key."""
