"""The pickles of the first release look for these classes here."""

from porter._api.bed_and_fluid import Bed, Fluid
from porter._api.predict import Prediction

__all__ = ["Bed", "Fluid", "Prediction"]
