"""A heat store: its materials, its column, its cycles and its energies."""
