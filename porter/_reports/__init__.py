"""A result as a user sees it: printed, drawn, or on a calculation sheet."""
