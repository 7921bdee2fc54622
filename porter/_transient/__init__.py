"""What an adsorber and a heat store share: a schedule, measurements and a simulation."""
