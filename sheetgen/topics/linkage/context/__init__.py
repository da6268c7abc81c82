"""The values and worked arithmetic that the linkage chapters are filled with. The prose is in the templates."""
