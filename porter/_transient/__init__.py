"""The bed in time."""
