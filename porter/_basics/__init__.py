"""What every model shares: its description, its tested range, and checked arrays."""
