"""The diagrams of work and energy, the motor's characteristic and the rim."""
