"""For a teacher: rosters, many variants built at once, and a student's numbers checked."""
