"""An adsorber or an ion exchanger: its isotherm, its column and its service life."""
