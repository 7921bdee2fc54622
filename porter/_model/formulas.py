"""Porter's model in the words of its entry in the catalogue."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from porter._model.channel import ChannelModel


def transfer_formula(model: "ChannelModel") -> str:
    power = f"{model.blend_exponent:g}"
    terms = [
        f"{model.developed:.4g}",
        f"({model.leveque:.4g}·(Y·Sc)^⅓)",
        f"({model.pohlhausen:.4g}·√(2Y)·Sc^⅓)",
    ]
    if model.turbulence:
        terms.append(f"({model.colburn:.4g}·Re^0.6·Sc^⅓)")
    passage = " + ".join(f"{term}^{power}" for term in terms)
    return f"Nu^{power} = {passage} in each passage, mixed over XS = {model.distribution_index:.4g}"


def friction_formula(distribution_index: float) -> str:
    return f"f = 324·(1−ε)³·(1−XS)⁴·(VY²)_m/(128·ε·Re²·cos θ), with XS = {distribution_index:.4g}"
