"""Pickles made by release 0.1.0 look for these classes here."""

from porter._model.channel import ChannelModel, Passages

__all__ = ["ChannelModel", "Passages"]
