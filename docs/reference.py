"""Print reference.md: the public names, from their signatures and docstrings."""

import inspect
import re

import porter

ORDER = """sherwood nusselt friction_factor ChannelModel evaluate models sweep sweep_case plot
reproduce Reproduction Bed Fluid load_case predict Prediction batch
breakthrough Breakthrough heat_store HeatStore compare Comparison fit Fit
probe Probe analogy Analogy active_particle ActiveParticle fluidized_wall FluidizedWall
InputError RangeWarning"""
FIELD = re.compile(r"(?m)^    (\w+)(?: \[(.*)\])?: (.*)$")


def call(name: str, function: object) -> str:
    """The signature without its types, which an editor shows."""
    signature = inspect.signature(function)
    plain = [
        p.replace(annotation=p.empty) for p in signature.parameters.values() if p.name != "self"
    ]
    return f"`{name}{signature.replace(parameters=plain, return_annotation=signature.empty)}`"


def prose(value: object) -> str:
    text, _, fields = inspect.getdoc(value).partition("\n\nFields:\n")
    table = FIELD.sub(r"| `\1` | \2 | \3 |", fields)
    return text + f"\n\n| Field | Unit | Meaning |\n| --- | --- | --- |\n{table}" * bool(fields)


def members(owner: type) -> list[str]:
    lines = []
    for name, member in inspect.getmembers(
        owner, lambda m: inspect.isfunction(m) or isinstance(m, property)
    ):
        home = getattr(member, "fget", member).__module__
        if not name.startswith("_") and home.startswith("porter") and inspect.getdoc(member):
            shown = f"`.{name}`" if isinstance(member, property) else call(f".{name}", member)
            lines.append(f"- {shown}: {' '.join(inspect.getdoc(member).split())}")
    return lines


def page() -> str:
    parts = ["# Reference", "Generated from the docstrings by `docs/reference.py`."]
    for name in sorted(porter.__all__, key=ORDER.split().index):
        value = getattr(porter, name)
        made_by_users = inspect.isfunction(value) or name in ("Bed", "Fluid", "ChannelModel")
        parts += [f"## {name}", call(name, value) if made_by_users else "", prose(value)]
        parts.append("\n".join(members(value)) if inspect.isclass(value) else "")
    return "\n\n".join(filter(None, parts))


if __name__ == "__main__":
    print(page())
