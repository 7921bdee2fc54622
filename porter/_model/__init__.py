"""Porter's model: layers of tubes of distributed diameter, mixed between layers."""
