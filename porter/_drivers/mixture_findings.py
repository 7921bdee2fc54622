"""What is said of a mixture's solutes, as one list for the whole bed."""

from collections.abc import Collection
from typing import NamedTuple

from porter._adsorption.mixture.bed import Mixture
from porter._drivers.solutes import Solutes
from porter._messages import Message, unused_inputs
from porter._telling import about, introduce, listening, tell


class Told(NamedTuple):
    messages: tuple[Message, ...]
    unused: list[str]  # the inputs that had no part in the result


def _unused(mixture: Mixture, own: Solutes, shared: Collection[str]) -> list[str]:
    """A shared input is used if the bed uses it, or any solute that takes it."""
    used = mixture.case.findings.used & set(mixture.case.stated)
    unused = []
    for member in mixture.members:
        stated = own[member.name]
        taken = set(member.case.stated) - stated.keys() - {"solute"}
        used |= member.case.findings.used & taken
        unused += [f"{member.name}.{key}" for key in member.case.unused if key in stated]
    return [name for name in shared if name not in used] + unused


def tell_of(mixture: Mixture, own: Solutes, shared: Collection[str]) -> Told:
    """Tell of the bed's and each solute's findings, and return all that the run has told.

    own has each solute's inputs, and shared names the others.
    """
    unused = _unused(mixture, own, shared)
    with listening() as heard:
        tell(*mixture.case.findings.messages())
        for member in mixture.members:
            with about(member.name):
                tell(*member.case.findings.messages())
        tell(*unused_inputs(unused))
        introduce([member.name for member in mixture.members if not member.is_first_ion])
        return Told(heard.for_a_result(), unused)
