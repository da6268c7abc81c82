"""The structure of a chain that is given by its links and pairs alone."""
