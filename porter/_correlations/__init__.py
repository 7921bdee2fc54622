"""Published correlations, filed by what they give."""
