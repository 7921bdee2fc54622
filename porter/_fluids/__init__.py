"""Properties of named fluids."""
