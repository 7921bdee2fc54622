"""The registry of every model, and its listing."""
