"""Porter's model as an object: its constants, its quadrature, and what can be asked of it."""

import dataclasses
import functools
import math
import numbers
from collections.abc import Callable
from dataclasses import KW_ONLY, dataclass
from typing import overload

import numpy as np

from porter._basics import domains, limits
from porter._basics.arrays import Groups, checked, elementwise
from porter._basics.domains import Domain
from porter._basics.model import Correlation, Model, only, range_messages, transfer
from porter._errors import InputError, unknown
from porter._jit.policy import COMPILED, frozen
from porter._kernel import adaptive, inversion, piecewise, rules, tabulated
from porter._kernel.grid import broadcast_sherwood
from porter._kernel.layer import (
    CREEP,
    bed_sherwood,
    bind_point,
    point_sherwood,
    reynolds_per_flow,
)
from porter._kernel.passage import Constants, describe_passage
from porter._kernel.threads import map_array
from porter._model.formulas import friction_formula, transfer_formula
from porter._model.passages import Passages
from porter._telling import tell
from porter._types import Array, Given, Value

_COEFFICIENT = Domain(0.0, 100.0, "from 0 to 100")
CONSTANTS = {
    "distribution_index": domains.DISTRIBUTION_INDEX,
    "cos_angle": Domain(0.01, 1.0, "from 0.01 to 1"),
    "developed": Domain(0.01, 100.0, "from 0.01 to 100"),
    "leveque": _COEFFICIENT,
    "pohlhausen": _COEFFICIENT,
    "colburn": _COEFFICIENT,
    "blend_exponent": Domain(1.0, 8.0, "from 1 to 8"),
    "langhaar_a": Domain(100.0, 400.0, "from 100 to 400"),
    "langhaar_b": Domain(0.0, 8.0, "from 0 to 8"),
}
_QUADRATURES = ("fast", "tabulated", "adaptive", "strips")
_FLOW = limits.modified_reynolds(0.003, 33_000.0)
_POROSITY = limits.porosity(0.32, 0.70)
_FLUID = limits.schmidt(0.6, 70_600.0)


def _one_point(**arguments: object) -> Groups:
    groups = checked(arguments)
    for name, values in groups.items():
        if values.ndim or np.isnan(values):
            raise InputError(
                f"{name} must be a single number here, but is {arguments[name]!r:.60}",
                quantity=name,
            )
    return groups


@dataclass(frozen=True)
class ChannelModel(Model):
    """Porter's model: layers of tubes of distributed diameter, mixed between layers.

    The defaults are the thesis's constants. A model cannot be changed, but `dataclasses.replace`
    makes a variant. Any function that has a `model` takes one.

    Parameters
    ----------
    distribution_index : float, default 0.3
        XS, the spread of the tubes' diameters, from 0 for none to 0.9 [-].
    cos_angle : float, default 0.707
        The cosine of the tubes' angle to the bed's axis [-].
    turbulence : bool, default True
        Whether a tube's Nusselt number has Colburn's term for turbulent flow.
    quadrature : str, default "fast"
        How the integral over the tubes is taken: "fast", to 1e-6; "tabulated", the same from a
        table that is built on first use; "adaptive", to 1e-10; or "strips", as the 1973 program
        did.
    developed : float, default 3.656
        The Nusselt number of fully developed laminar flow, in equation 22 [-].
    leveque : float, default 1.615
        The coefficient of Lévêque's term there [-].
    pohlhausen : float, default 0.664
        The coefficient of Pohlhausen's term [-].
    colburn : float, default 0.33
        The coefficient of Colburn's term [-].
    blend_exponent : float, default 4.0
        The power in which those four terms are added [-].
    langhaar_a : float, default 175.0
        The constant in the denominator of equation 20, for a tube's developing flow [-].
    langhaar_b : float, default 5.8
        The constant in its numerator [-].
    friction_index : float, optional
        An XS for the pressure drop alone [-]. It keeps a fit to transfer data from changing the
        pressure drop.

    References
    ----------
    .. [1] R. L. Porter, Physical Model for Mass Transfer in a Packed Bed, Ph.D. thesis,
           Michigan State University (1973).
    .. [2] The manual, `docs/explanation/model.md`.

    Examples
    --------
    >>> import porter
    >>> as_in_1973 = porter.ChannelModel(quadrature="strips")
    >>> porter.sherwood(100, 7, 0.4, as_in_1973) == porter.sherwood(100, 7, 0.4, "porter-1973")
    True
    """

    __module__ = "porter"
    distribution_index: float = 0.3
    cos_angle: float = 0.707
    turbulence: bool = True
    quadrature: str = "fast"
    _: KW_ONLY
    developed: float = 3.656
    leveque: float = 1.615
    pohlhausen: float = 0.664
    colburn: float = 0.33
    blend_exponent: float = 4.0
    langhaar_a: float = 175.0
    langhaar_b: float = 5.8
    friction_index: float | None = None

    def __post_init__(self) -> None:
        optional = (
            {} if self.friction_index is None else {"friction_index": domains.DISTRIBUTION_INDEX}
        )
        for name, domain in (CONSTANTS | optional).items():
            value = getattr(self, name)
            if isinstance(value, bool) or not isinstance(value, numbers.Real):
                raise InputError(
                    f"{name} must be a single number, but is {value!r:.60}", quantity=name
                )
            if not domain.low <= float(value) <= domain.high:
                raise InputError(domain.complaint(name, float(value)), quantity=name)
            object.__setattr__(self, name, float(value))
        if not isinstance(self.turbulence, bool | np.bool_):
            raise InputError(
                f"turbulence must be true or false, but is {self.turbulence!r}",
                quantity="turbulence",
            )
        object.__setattr__(self, "turbulence", bool(self.turbulence))
        if self.quadrature not in _QUADRATURES:
            raise unknown("quadrature", self.quadrature, _QUADRATURES, quantity="quadrature")

    def __getstate__(self) -> dict[str, object]:
        return dataclasses.asdict(self)  # without the tables, which are rebuilt on use

    @overload
    def driving_force(self, reynolds: float, porosity: float) -> float: ...
    @overload
    def driving_force(self, reynolds: Given, porosity: Given) -> Array: ...
    def driving_force(self, reynolds: Given, porosity: Given) -> Value:
        """(VY²)_m, the dimensionless pressure drop over one layer, by the fitted inversion.

        Parameters
        ----------
        reynolds : float or array_like
            The Reynolds number ρ·u·d/μ, with u the superficial velocity and d = 6(1−ε)/a [-].
        porosity : float or array_like
            The void fraction ε [-].

        Returns
        -------
        float or array
            (VY²)_m [-].
        """
        return elementwise(
            lambda groups: self._driving_force(**groups),
            "driving_force",
            reynolds=reynolds,
            porosity=porosity,
        )

    @overload
    def reynolds(self, driving_force: float, porosity: float) -> float: ...
    @overload
    def reynolds(self, driving_force: Given, porosity: Given) -> Array: ...
    def reynolds(self, driving_force: Given, porosity: Given) -> Value:
        """The Reynolds number that a pressure drop drives through the bed.

        Parameters
        ----------
        driving_force : float or array_like
            (VY²)_m, the dimensionless pressure drop over one layer [-].
        porosity : float or array_like
            The void fraction ε [-].

        Returns
        -------
        float or array
            Re [-].
        """
        return elementwise(
            lambda groups: self._reynolds(**groups),
            "reynolds",
            driving_force=driving_force,
            porosity=porosity,
        )

    def curve(self, schmidt: float, porosity: float) -> Callable[[Given], Value]:
        """The quickest way to many Reynolds numbers, for one fluid and one bed.

        Parameters
        ----------
        schmidt : float
            The Schmidt number μ/(ρ·D) [-].
        porosity : float
            The void fraction ε [-].

        Returns
        -------
        callable
            A function from Re to Sh, within 1e-8 of the model's own.
        """
        fixed = _one_point(schmidt=schmidt, porosity=porosity)
        exact = self._integral if self.quadrature == "tabulated" else self._sherwood
        sampled = exact(np.exp(piecewise.sample_points()), **fixed)
        return functools.partial(self._along, fixed, piecewise.fit(np.log(sampled)))

    def _along(self, fixed: Groups, table: Array, reynolds: Given) -> Value:
        def on_arrays(groups: Groups) -> Array:
            tell(*range_messages(self, "sherwood", groups | fixed))
            return map_array(piecewise.evaluate, groups["reynolds"], frozen(table))

        return elementwise(on_arrays, "sherwood", reynolds=reynolds)

    def jitted(self) -> Callable[[float, float, float], float]:
        """The model as a function that your own `@njit` code can call.

        It raises `InputError` for a value that has no meaning, and gives no range warning. The
        adaptive quadrature cannot be jitted.

        Returns
        -------
        callable
            A function of (reynolds, schmidt, porosity), with the values of `sherwood`. Given Pr, it
            gives Nu.
        """
        if self.quadrature == "adaptive":
            raise InputError("the adaptive quadrature runs in SciPy, and cannot be jitted")
        return bind_point(*self._point)

    def passages(
        self, reynolds: float, schmidt: float, porosity: float, count: int = 16
    ) -> Passages:
        """Look inside one operating point, at its passages.

        Parameters
        ----------
        reynolds : float
            The Reynolds number ρ·u·d/μ, with u the superficial velocity and d = 6(1−ε)/a [-].
        schmidt : float
            The Schmidt number μ/(ρ·D) [-].
        porosity : float
            The void fraction ε [-].
        count : int, default 16
            The number of passages, of equal cross-section. Each stands at the middle of its share
            of S/S_m.

        Returns
        -------
        named tuple of arrays
            For each passage, widest first: its diameter over the particle's, flow_share, nusselt
            and transfer_units, and the shares of Nu⁴ that are developed, leveque, pohlhausen and
            colburn.
        """
        point = _one_point(reynolds=reynolds, schmidt=schmidt, porosity=porosity)
        if not isinstance(count, int | np.integer) or not 1 <= count <= 100_000:
            raise InputError(
                f"count must be a whole number from 1 to 100000, but is {count!r}", quantity="count"
            )
        tell(*range_messages(self, "sherwood", point))
        root = float(self._root(np.maximum(point["reynolds"], CREEP), point["porosity"]))
        fluid = float(point["schmidt"])
        void = float(point["porosity"])
        diameters = ((np.arange(count, 0, -1) - 0.5) / count) ** self.distribution_index
        rows = [describe_passage(root, x, fluid, void, self._tables[0]) for x in diameters]
        flow, *others = np.array(rows).T
        carried = flow / diameters**2
        widest = void / (1.5 * (1.0 - void) * (1.0 - self.distribution_index))  # [4, 38]
        return Passages(widest * diameters, carried / carried.sum(), *others)

    @functools.cached_property
    def _constants(self) -> Constants:
        p = self.blend_exponent
        as_in_1973 = self.quadrature == "strips"
        return Constants(
            self.distribution_index,
            self.cos_angle,
            p,
            self.developed**p,
            self.leveque**p,
            (self.pohlhausen * math.sqrt(2.0)) ** p,
            self.colburn**p if self.turbulence else 0.0,
            p / 4.0 * 1.33333 if as_in_1973 else p / 3.0,
            p * 0.33333 if as_in_1973 else p / 3.0,
            self.langhaar_a,
            self.langhaar_b,
        )

    @property
    def _inversion(self) -> tuple[Array, Array]:
        strips = self.quadrature == "strips"
        return inversion.fitted(self.distribution_index, strips, self.langhaar_a, self.langhaar_b)

    @functools.cached_property
    def _tables(self) -> tuple[Array, Array, Array]:
        """The kernel's arguments: the constants, the rule and the inversion."""
        build = rules.fitted_rule if rules.suits_fitted(vars(self)) else rules.graded_rule
        build = rules.strips_rule if self.quadrature == "strips" else build
        rule = build(self.distribution_index, self.blend_exponent)
        return frozen(self._constants), rule, self._inversion[1]

    @property
    def _is_tabulated(self) -> bool:
        return self.quadrature == "tabulated" and COMPILED  # or building it would take minutes

    @functools.cached_property
    def _point(self) -> tuple[Callable[..., float], *tuple[Array, ...]]:
        """The kernel for one point, and its tables."""
        if self._is_tabulated:
            return tabulated.point_tabulated, *self._tables, _table_of(self)
        return point_sherwood, *self._tables

    def _integral(self, reynolds: Array, schmidt: Array, porosity: Array) -> Array:
        return broadcast_sherwood(reynolds, schmidt, porosity, *self._tables)

    def _root(self, reynolds: Array, porosity: Array) -> Array:
        flow = np.asarray(reynolds / reynolds_per_flow(porosity, self._constants))
        return map_array(piecewise.evaluate, flow, self._tables[2]) * (flow != 0.0)

    def _driving_force(self, reynolds: Array, porosity: Array) -> Array:
        return np.square(np.square(self._root(reynolds, porosity)))

    def _reynolds(self, driving_force: Array, porosity: Array) -> Array:
        root = np.asarray(np.sqrt(np.sqrt(driving_force)))
        if self.quadrature == "adaptive":
            flow = _each(adaptive.layer_flow, self._tables[0], root)
        else:
            rule = self._inversion[0]
            flow = map_array(inversion.layer_flow, root, rule, self.langhaar_a, self.langhaar_b)
        return flow * reynolds_per_flow(porosity, self._constants)

    def _sherwood(self, reynolds: Array, schmidt: Array, porosity: Array) -> Array:
        if self._is_tabulated:
            table = _table_of(self)
            return tabulated.broadcast_tabulated(reynolds, schmidt, porosity, table, self._integral)
        if self.quadrature != "adaptive":
            return self._integral(reynolds, schmidt, porosity)
        reynolds = np.maximum(reynolds, CREEP)
        root = self._root(reynolds, porosity)
        units = _each(adaptive.layer_units, self._tables[0], root, schmidt, porosity)
        return bed_sherwood(units, reynolds * schmidt, porosity, self._constants)

    def _tested_point(self, reynolds: float, schmidt: float, porosity: float) -> float | None:
        """Sh without the cost of arrays, or None for a point that needs a message."""
        if (
            _POROSITY.low <= porosity <= _POROSITY.high
            and _FLUID.low <= schmidt <= _FLUID.high
            and _FLOW.low * (1.0 - porosity) <= reynolds <= _FLOW.high * (1.0 - porosity)
            and self.quadrature != "adaptive"
        ):
            kernel, *tables = self._point
            return kernel(float(reynolds), float(schmidt), float(porosity), *tables)
        return None

    @functools.cached_property
    def _for_friction(self) -> "ChannelModel":
        if self.friction_index is None:
            return self
        return dataclasses.replace(
            self, distribution_index=self.friction_index, friction_index=None
        )

    def _friction_scale(self, porosity: Array) -> Array:
        """f·Re²/F, per depth of bed [35, 42]."""
        solid = 1.0 - porosity
        spread = (1.0 - self._for_friction.distribution_index) ** 4
        return 324.0 * solid * solid * solid * spread / (128.0 * porosity * self.cos_angle)

    def _friction_factor(self, reynolds: Array, porosity: Array) -> Array:
        moving = np.maximum(reynolds, CREEP)  # so that Re = 0 gives infinity, not 0/0
        per_reynolds = self._for_friction._driving_force(moving, porosity) / moving
        return self._friction_scale(porosity) * per_reynolds / np.abs(reynolds)

    @functools.cached_property
    def _entry(self) -> Correlation:
        changed = [
            f"{field.name}={getattr(self, field.name):.6g}"
            for field in dataclasses.fields(self)
            if field.name not in ("quadrature", "turbulence")
            and getattr(self, field.name) != field.default
        ]
        if not self.turbulence:
            changed.append("no turbulence")
        if self.quadrature != "fast":
            changed.append(self.quadrature)
        name, notes = NAMED.get(self, (f"porter({', '.join(changed)})", ""))
        friction = friction_formula(self._for_friction.distribution_index)
        return Correlation(
            name,
            "Porter, Physical Model for Mass Transfer in a Packed Bed, Ph.D. thesis, "
            "Michigan State University (1973)",
            transfer(transfer_formula(self), self._sherwood, _FLOW, _POROSITY, _FLUID)
            | only("friction_factor", friction, self._friction_factor, _FLOW, _POROSITY),
            notes,
        )


@functools.lru_cache(maxsize=32)
def _table_of(model: ChannelModel) -> Array:
    return tabulated.build(model._integral)


def _each(function: Callable[..., float], constants: Array, *arrays: Array) -> Array:
    points = np.broadcast(*arrays)
    values = [function(*map(float, point), constants) for point in points]
    return np.reshape(values, points.shape)


NAMED = {
    ChannelModel(): ("porter", "The converged integral, with the thesis's constants."),
    ChannelModel(quadrature="tabulated"): (
        "porter-tabulated",
        "The values of porter, read from a table that is built on first use.",
    ),
    ChannelModel(quadrature="strips"): (
        "porter-1973",
        "The 16 strips of the 1973 program, which give the printed tables.",
    ),
    # `reproductions/calibrate.py` finds these, and a test holds them to it.
    ChannelModel(0.2433, leveque=1.383, pohlhausen=0.5561, colburn=0.3356, friction_index=0.3): (
        "porter-calibrated",
        "The converged integral, refitted to the correlations of the thesis's Tables 34 and 35. "
        "Its pressure drop is that of porter.",
    ),
}
