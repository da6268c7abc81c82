"""The topics. Each is a package with the same names: `keys`, `solution`, `steps`, `figures` and `report`."""
