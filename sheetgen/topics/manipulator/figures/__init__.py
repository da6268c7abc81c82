"""The manipulator's scheme and the graphs of its motion."""
