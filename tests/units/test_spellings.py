"""Spellings against factors from scipy.constants, which shares nothing with our definitions."""

import pytest
from fluids.particle_size_distribution import ASTM_E11_sieves
from scipy import constants as c

from porter import InputError
from porter._units.registry import reduce, vocabulary
from porter._units.values import to_si

WATER = 1000 * c.g
MERCURY = 13595.1 * c.g
NORMAL = c.atm / (c.R * c.zero_Celsius)
SCF = c.foot**3 * c.atm / (c.R * c.convert_temperature(60, "F", "K"))
BTU_F = c.Btu / c.degree_Fahrenheit

# For each quantity and SI unit: a factor, and its spellings with bars between them.
TABLE = {
    ("diameter", "m"): [
        (1, "m|M|meter|metres|Meters"),
        (c.milli, "mm|MM|Mm|millimeter|millimetres|mm."),
        (c.centi, "cm|CM|centimetre|cms"),
        (c.deci, "dm"),
        (c.kilo, "km"),
        (c.micron, "um|µm|μm|UM|micron|microns|micrometres|$\\mu m$|$\\mu$m"),
        (c.nano, "nm|nanometers"),
        (c.angstrom, "Å|angstrom"),
        (c.inch, 'in|IN|in.|inch|Inches|"|″'),
        (c.mil, "thou"),
        (c.foot, "ft|FT|foot|feet|'"),
        (c.yard, "yd|yards"),
    ],
    ("specific_surface", "1/m"): [
        (1, "1/m|/m|m-1|m^-1|m⁻¹|m2/m3|m²/m³|per m"),
        (100, "1/cm|cm2/cm3|cm^2/cc"),
        (1 / c.foot, "/ft|ft2/ft3|sq ft/cu ft|sq. ft./cu. ft."),
    ],
    ("time", "s"): [
        (1, "s|sec|secs|seconds|S"),
        (c.milli, "ms|msec|milliseconds"),
        (c.minute, "min|mins|Minutes"),
        (c.hour, "h|hr|hrs|hours"),
        (c.day, "d|day|days"),
    ],
    ("velocity", "m/s"): [
        (1, "m/s|m s-1|m·s⁻¹|ms-1|m/sec|mps|m_s|meters per second|meter_per_second|m s^(-1)"),
        (c.centi, "cm/s|CM/S|cm s-1|cm_s|cms-1"),
        (c.milli / c.minute, "mm/min"),
        (1 / c.hour, "m/h|m/hr|m3/m2/h|m³/(m²·h)|m3/m2 h"),
        (1 / c.day, "m/d|m/day"),
        (c.kmh, "km/h|kph"),
        (c.mph, "mph"),
        (c.foot, "ft/s|fps|ft/sec|feet per second"),
        (c.foot / c.minute, "ft/min|fpm|cfm/ft2"),
        (c.gallon / c.minute / c.foot**2, "gpm/ft2|gpm/sq ft|gpm/sf|GPM/SF|gal/min/ft^2"),
        (c.liter / c.hour, "LMH|L/m2/h"),
    ],
    ("flow", "m³/s"): [
        (1, "m3/s|m^3/s|m**3/s|m³ s⁻¹|m3s-1|cubic meters per second|$m^3/s$|$\\mathrm{m^{3}/s}$"),
        (1 / c.hour, "m3/h|M3/HR|m3_h|cmh|Am3/h|cu m/h|kL/h"),
        (1 / c.day, "m3/d|m³/day"),
        (c.liter, "L/s|l/s|lps|dm3/s|litres/sec|ℓ/s"),
        (c.liter / c.minute, "L/min|l/min|LPM|lpm|liters per minute|l_min"),
        (c.liter / c.hour, "L/h|lph|ltr/hr"),
        (1e-6 / c.minute, "mL/min|ml/min|cc/min|cm3/min|ccm|mL min-1"),
        (1e-9 / c.minute, "uL/min|µL/min|ul/min"),
        (1e-12 / c.minute, "nL/min"),
        (1e-6, "$cm^3/s$|cc/s"),
        (c.gallon / c.minute, "gpm|GPM|gal/min|USgpm|US gal/min|gallons per minute"),
        (c.gallon / c.hour, "gph|gal/h|gals/hr"),
        (c.gallon / c.day, "gpd"),
        (1e6 * c.gallon / c.day, "MGD|mgd"),
        (c.gallon_imp / c.minute, "igpm|imperial_gallon/min|UK gal/min|imp gal/min"),
        (
            c.foot**3 / c.minute,
            "cfm|CFM|acfm|ACFM|ft3/min|cu ft/min|cubic_feet/min|cubic feet per minute",
        ),
        (c.foot**3 / c.hour, "cfh|acfh|ft³/h|CFH"),
        (c.foot**3, "cfs|ft^3/s"),
        (c.barrel / c.day, "bbl/d|bbls/d|BBL/DAY|bpd|barrels/day|barrels per day|oil_barrel/day"),
        (1e3 * c.barrel / c.day, "kbbl/d"),
    ],
    ("flow", "kg/s"): [
        (1, "kg/s|kg s-1|KG/S|kgs/sec"),
        (1 / c.hour, "kg/h|kg/hr|kg_h"),
        (c.gram / c.minute, "g/min|gm/min|grams per minute"),
        (c.metric_ton / c.hour, "t/h|T/H|mt/h|MT/h|tonnes/h|metric ton/h|metric_ton/hr|Mg/h"),
        (c.metric_ton / c.Julian_year, "t/a|t/yr|tonnes per year"),
        (c.lb / c.hour, "lb/h|lbs/hr|lbm/h|pph|pounds per hour"),
        (1e3 * c.lb / c.hour, "klb/h|klb/hr"),
        (c.short_ton / c.hour, "short ton/h|short_ton/h"),
        (c.long_ton / c.day, "long tons/day"),
    ],
    ("flow", "kg/(m²·s)"): [
        (1, "kg/m2/s|kg/m2s|kg/(m2 s)|kg m-2 s-1|kg/m²·s|kg/s/m2|kg/s m2"),
        (c.lb / c.hour / c.foot**2, "lb/h/ft2|lb/(hr ft2)|lb/hr-ft2|lb/(h sq ft)"),
    ],
    ("flow", "BV/s"): [
        (1 / c.hour, "BV/h|bv/hr|BV h-1|bed volumes per hour|BVs/h"),
        (1 / c.minute, "BV/min"),
    ],
    ("flow", "m/s"): [(c.gallon / c.minute / c.foot**2, "gpm/ft2"), (1 / c.hour, "m3/m2/h")],
    ("flow", "mol/s"): [
        (NORMAL / c.hour, "Nm3/h|Nm³/h|nm³/h|NM3/HR|Nm^3/h|normal m3/h|m3(STP)/h|Nm3_h"),
        (NORMAL * c.liter / c.minute, "SLPM|slpm|slm|NL/min|Nl/min|NLPM|sL/min|ln/min|L STP/min"),
        (NORMAL * 1e-6 / c.minute, "sccm|SCCM|NmL/min|Nml/min|mln/min|cm3(STP)/min|Ncm3/min"),
        (c.atm / (c.R * 288.15) / c.hour, "Sm3/h|Sm³/h"),
        (SCF / c.minute, "scfm|SCFM|scf/min"),
        (SCF / c.hour, "scfh"),
        (1e6 * SCF / c.day, "MMscfd|MMSCFD|MMscf/d"),
        (1e3 / c.hour, "kmol/h|kgmol/h|kgmole/h"),
        (1e3 * c.lb / c.hour, "lbmol/h|lb-mol/h|lbmole/hr"),
    ],
    ("density", "kg/m³"): [
        (1, "kg/m3|kg/m³|kg m-3|KG_M3|kg/m**3|kgm-3|g/L|g/l|G/L|g/dm3|mg/mL|kg per cubic meter"),
        (1e3, "g/cm3|g/cm³|g/cc|g/mL|kg/L|t/m3|Mg/m3|gr/cm3|gm/cc|kg/dm3|g cm-3"),
        (c.lb / c.foot**3, "lb/ft3|lbs/ft^3|lbm/ft³|lb/cu ft|pcf|lb/cuft|lb_m/ft^3"),
        (c.lb / c.gallon, "lb/gal"),
        (c.lb / c.inch**3, "lb/in3"),
        (c.slug / c.foot**3, "slug/ft3|slugs/ft^3"),
    ],
    ("viscosity", "Pa·s"): [
        (
            1,
            "Pa s|Pa.s|Pa·s|Pa*s|Pa-s|Pas|PA S|N s/m2|N·s/m²|Ns/m2|kg/ms|kg/m/s|kg/(m s)|"
            "kg/m-s|pascal seconds",
        ),
        (1e-3, "cP|cp|CP|cps|centipoise|mPa s|mPa·s|mPas|MPA.S|MPa s|mPa_s|mN s/m2"),
        (1e-6, "µPa s|uPa.s|μPa·s|uPas"),
        (0.1, "P|poise|g/cm/s|dyn s/cm2|dPa s"),
        (1e-7, "uP|micropoise"),
        (c.lb / c.foot / c.hour, "lb/ft/h|lb/ft-hr|lb/(ft·h)|lbm/ft hr"),
        (c.lbf / c.foot**2, "lbf s/ft2|lbf·s/ft²|slug/ft/s|lb_f s/ft^2"),
        (c.psi, "reyn"),
    ],
    ("viscosity", "m²/s"): [(1e-6, "cSt|cst|centistokes|mm2/s"), (1e-4, "St|stokes|cm2/s")],
    ("diffusivity", "m²/s"): [
        (1, "m2/s|m^2/s|m2 s-1|m2s-1"),
        (1e-4, "cm2/s|cm^2/s|cm²/sec|sq cm/s|cm squared per second"),
        (1e-12, "um2/s|µm²/s"),
        (c.foot**2 / c.hour, "ft2/h|sq ft/hr|square feet per hour"),
    ],
    ("conductivity", "W/(m·K)"): [
        (1, "W/m/K|W/mK|W/m K|W/(m.K)|W m-1 K-1|Wm-1K-1|W/m°C|W/mC|w/m-k|W/(m degC)|J/s/m/K|W_m_K"),
        (1e-3, "mW/m/K|mW/(m·K)|mW/mK"),
        (BTU_F / c.hour / c.foot, "Btu/(h ft degF)|BTU/hr-ft-F|Btu/h/ft/°F|Btu/(h ft R)"),
        (BTU_F * c.inch / c.hour / c.foot**2, "Btu in/(h ft2 °F)"),
        (c.calorie * 100, "cal/(cm s K)|cal/s/cm/C"),
        (1e3 * c.calorie / c.hour, "kcal/(m h °C)"),
    ],
    ("heat_capacity", "J/(kg·K)"): [
        (1, "J/kg/K|J/kgK|J/kg K|J kg-1 K-1|Jkg-1K-1|J/(kg °C)|J/kg/delta_degC"),
        (1e3, "kJ/kg/K|kJ/(kg °C)|KJ/KG-K|J/g/K|J/gK|kJ/kg°C"),
        (1e3 * c.calorie, "cal/g/K|kcal/kg/°C"),
        (BTU_F / c.lb, "Btu/lb/degF|BTU/lb-F|Btu/(lbm °R)"),
    ],
    ("heat_transfer_coefficient", "W/(m²·K)"): [
        (1, "W/m2K|W/m2/K|W/(m²·K)|W m-2 K-1|W/m^2 °C"),
        (1e3, "kW/m2K"),
        (BTU_F / c.hour / c.foot**2, "Btu/(h ft2 F)|BTU/hr-ft2-°F"),
    ],
    ("pressure_drop", "Pa"): [
        (1, "Pa|pa|PA|pascals|N/m2"),
        (100, "hPa|mbar|MBAR|millibars|mbarg"),
        (1e3, "kPa|KPA|kpa|kN/m2|kPag|kPa(g)"),
        (1e6, "MPa|MPA|mpa|N/mm2"),
        (c.bar, "bar|bars|barg|bar(a)|bard"),
        (c.atm, "atm|atmospheres"),
        (c.psi, "psi|PSI|psia|psid|psig|lbf/in2|lb/in2|lb/sq in|pound_force_per_square_inch"),
        (c.lbf / c.foot**2, "psf|lbf/ft2|lb/ft2"),
        (c.kgf * 1e4, "kgf/cm2|kg/cm2|kg/cm²|at"),
        (c.dyn * 1e4, "dyn/cm2|dynes/cm^2"),
        (c.torr, "torr|Torr"),
        (c.milli * MERCURY, "mmHg|mm Hg|MMHG|mm_Hg|mm of mercury"),
        (c.centi * MERCURY, "cmHg|cm Hg"),
        (c.inch * MERCURY, "inHg|in Hg|in. Hg|inch_Hg"),
        (c.milli * WATER, "mmH2O|mm H2O|mmWC|mm w.c.|mmAq|mm H₂O|mm of water|mmWG|mm_H2O"),
        (c.centi * WATER, "cmH2O|cm H2O|cm h2o|cm water|cm H20"),
        (WATER, "mH2O|m H2O|m of water|mWC|metres of water"),
        (c.inch * WATER, "inH2O|in H2O|in. w.c.|inWC|inches of water|in w.g.|inch_H2O"),
        (c.foot * WATER, "ftH2O|ft H2O|feet of water"),
    ],
    ("pressure", "Pa"): [
        (c.bar, "bara|bar(a)|bar (a)|bar abs|bar a|bar (abs)|bar absolute"),
        (1e3, "kPaa|kPa(a)|kPa abs"),
        (c.psi, "psia|PSIA|psi(a)"),
    ],
    ("pressure_gradient", "Pa/m"): [
        (1, "Pa/m|N/m3|Pa m-1"),
        (100, "mbar/m|Pa/cm"),
        (c.psi / c.foot, "psi/ft|psid/ft"),
        (WATER / 12, "inH2O/ft|in H2O/ft|in. w.c./ft"),
        (c.milli * WATER, "mm H2O/m"),
    ],
    ("inlet_concentration", "mol/m³"): [
        (1, "mol/m3|mM|mmol/L|mmol/l|MMOL/L|millimolar|umol/mL"),
        (1e3, "M|mol/L|molar|kmol/m3|mol/dm3|moles per liter|gmol/L|mol L-1"),
        (1e-3, "uM|µM|umol/L"),
        (1e3 * c.lb / c.foot**3, "lbmol/ft3|lb mol/ft3"),
    ],
    ("inlet_concentration", "kg/m³"): [
        (1e-3, "mg/L|mg/l|Mg/L|MG/L|g/m3|ug/mL|mg L-1|mg_L"),
        (1e-6, "ug/L|µg/L|mg/m3|ng/mL|mcg/L"),
        (1e-9, "ng/L|ug/m3"),
        (1e-2, "mg/dL"),
        (c.grain / c.gallon, "gr/gal|grains/gal"),
    ],
    ("inlet_concentration", "eq/m³"): [
        (1, "meq/L|mEq/L|meq/l|eq/m3"),
        (1e3, "eq/L"),
        (2 / 100.086, "mg/L as CaCO3|mg/L as CaCO₃|mg CaCO3/L|ppm as CaCO3|mg/L (as CaCO3)"),
        (2000 / 100.086 * c.grain / c.gallon, "gpg as CaCO3|gr/gal as CaCO3"),
        (2e6 / 100.086 * c.grain / c.foot**3, "kgr/ft3 as CaCO3"),
    ],
    ("inlet_concentration", "kg/mol"): [
        (c.gram / NORMAL, "g/Nm³"),
        (c.pound / (1e6 * SCF), "lb/MMscf"),
    ],
    ("inlet_concentration", "RH"): [(0.01, "% RH|%RH|percent RH")],
    ("required_energy", "J"): [(c.Btu * 12000, "ton-h|ton hr|ton-hours|RTh")],
    ("capacity", ""): [(0.01, "g/100 g|g/100g|lb/100 lb|g H2O/100 g")],
    ("affinity", "m³/eq"): [(100.086 / 2, "L/mg as CaCO3")],
    ("sorbent_use_rate", "kg/m³"): [(c.pound / (1000 * c.gallon), "lb/1000 gal|lb/kgal")],
    ("flow", "mol/(m³·s)"): [(NORMAL / c.hour, "GHSV|1/h GHSV|h-1 (GHSV)|Nm3/(m3 h)")],
    ("inlet_concentration", ""): [
        (
            0.01,
            "%|percent|per cent|pct|wt%|wt %|wt.%|% w/w|%wt|% by weight|mass%|mol%|mole %|"
            "vol%|% v/v",
        ),
        (1e-3, "‰|g/kg|mmol/mol"),
        (1e-6, "ppm|PPM|ppmv|ppmw|ppm (v/v)|mg/kg"),
        (1e-9, "ppb|ppbv|ug/kg"),
        (1, "mol/mol|kg/kg|mole fraction|mass fraction|w/w"),
    ],
    ("porosity", ""): [(0.01, "%|vol%|$\\%$"), (1, "m3/m3|-|fraction|v/v")],
}
SPELLINGS = [
    (name, si, factor, text)
    for (name, si), rows in TABLE.items()
    for factor, texts in rows
    for text in texts.split("|")
]


@pytest.mark.parametrize(("name", "si"), TABLE)
def test_factors(name, si):
    wrong = {}
    for _, _, factor, text in (each for each in SPELLINGS if each[:2] == (name, si)):
        try:
            found = to_si(name, f"2.5 {text}")
        except InputError as error:
            wrong[text] = str(error)
        else:
            # Our Btu is the ISO one, and SciPy's that of the steam tables.
            if (found.values, found.si) != (pytest.approx(2.5 * factor, rel=2e-7, abs=0), si):
                wrong[text] = found
    assert not wrong


@pytest.mark.parametrize(
    ("scale", "texts"),
    [
        ("C", "°C|degC|C|deg C|℃|ºC|oC|degrees Celsius|degree_Celsius|celsius|deg. C|centigrade"),
        ("C", "degrees C|Degrees Centigrade|$^\\circ$C|$^{\\circ}\\mathrm{C}$|° C|° Celsius"),
        ("F", "°F|degF|F|deg F|℉|degrees Fahrenheit|fahrenheit"),
        ("K", "K|k|kelvin|Kelvins|°K|degK|degrees Kelvin"),
        ("R", "R|°R|degR|Rankine|degrees Rankine"),
    ],
)
def test_temperatures(scale, texts):
    expected = pytest.approx(c.convert_temperature(537, scale, "K"), rel=1e-12)
    assert [
        t for t in texts.split("|") if to_si("temperature", f"537 {t}").values != expected
    ] == []


@pytest.mark.parametrize(
    ("factor", "texts"),
    [
        (c.psi, "psig|PSIG|psi(g)|psi gauge|psi g|psi_g"),
        (c.bar, "barg|bar(g)|bar (g)|bar g|bar gauge|bar-g|bar, gauge|bar (gauge)"),
        (1e3, "kPag|kPa(g)|kPa gage"),
        (c.kgf * 1e4, "kg/cm2g|kg/cm2(g)|kgf/cm² g"),
        (c.inch * WATER, "in w.g.|inH2O gauge|inH2Og|in H2O (g)"),
    ],
)
def test_a_gauge_pressure_gains_an_atmosphere(factor, texts):
    for text in texts.split("|"):
        found = to_si("pressure", f"2 {text}")
        assert found.values == pytest.approx(2 * factor + c.atm), text
        assert "1 atm" in found.unit.note
        assert to_si("pressure_drop", f"2 {text}").values == pytest.approx(2 * factor)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("1/8 in", c.inch / 8),
        ('3/16"', 3 * c.inch / 16),
        ("1/4-inch", c.inch / 4),
        ("18 3/8 in", 18.375 * c.inch),
        ("1-1/2 in", 1.5 * c.inch),
        ("1½ in", 1.5 * c.inch),
        ("⅛ in", c.inch / 8),
        ("2 1/2 ft", 2.5 * c.foot),
        ("200 mesh", 75e-6),
        ("#200", 75e-6),
        ("No. 200 sieve", 75e-6),
        *((f"{pair} mesh", 0.85e-3) for pair in ("12x40", "12 × 40", "12/40", "12-40", "-12+40")),
        ("12x40 US Mesh", 0.85e-3),
    ],
)
def test_trade_sizes(text, expected):
    assert to_si("diameter", text).values == pytest.approx(expected)


def test_sieves_against_fluids():
    numbered = {
        sieve.old_designation.removeprefix("No. "): sieve.opening
        for sieve in ASTM_E11_sieves.values()
        if (sieve.old_designation or "").startswith("No.") and "/" not in sieve.old_designation
    }
    assert len(numbered) > 30
    assert {n: to_si("diameter", f"{n} mesh").values for n in numbered} == pytest.approx(numbered)


@pytest.mark.parametrize(
    ("name", "text", "words"),
    [
        *(
            ("flow", f"1 {unit}", "ambiguous")
            for unit in [
                "Mlb/h",
                "MLB/HR",
                "Mgal/d",
                "MG/d",
                "Mscfd",
                "MBPD",
                "ML/min",
                "ton/h",
                "tons/day",
                "tph",
                "Mt/h",
                "nl/min",
            ]
        ),
        ("flow", "1 Mm3/d", "ambiguous"),
        ("velocity", "1 Nm/s", "ambiguous"),
        ("pressure", "0.5 mPag", "MPa"),
        ("diameter", "5 mil", "ambiguous"),
        ("flow", "1 fcfm", "Did you mean cfm"),
        ("flow", "1 galons/min", "Did you mean gallon"),
        ("pressure", "1 kPs", "cannot read"),
        ("diameter", "1 am", "cannot read"),
        ("diameter", "1 pc", "cannot read"),
        ("diffusivity", "1 sv_um", "cannot read"),
        ("temperature", "20 degrees", "cannot read"),
        ("temperature", "20 mK", "wrong dimension"),
        ("porosity", "0.4 deg", "cannot read"),
        ("porosity", "40 wt%", "share of volume"),
        ("flow", "10 m/h", "wrong dimension"),
        ("flow", "10 1/h", "wrong dimension"),
        ("pressure", "2 psid", "difference"),
        ("pressure_drop", "12 cm", "cm H2O"),
        ("pressure_gradient", "1 water", "cannot read"),
        ("inlet_concentration", "5 psig", "is absolute"),
        ("inlet_concentration", "5 % w/v", "cannot read"),
        ("diameter", "1 2 mm", "cannot read"),
        ("diameter", "1 m^9^9^9", "cannot read"),
        ("diameter", "10²", "cannot read"),
        ("diameter", "1 x 10^-3 m", "cannot read"),
        ("diameter", "5 ft 6 in", "cannot read"),
        ("diameter", "1/8", "inches or feet"),
        ("diameter", "3/4 mm", "inches or feet"),
        ("diameter", "48 mesh", "45 and 50"),
        ("diameter", "35 Tyler mesh", "US sieves"),
        ("diameter", "-200 mesh", "upper limit"),
        ("diameter", "1e3 mesh", "not a number"),
        ("height", "200 mesh", "cannot read"),
    ],
)
def test_what_is_refused_by_name(name, text, words):
    with pytest.raises(InputError, match=words) as caught:
        to_si(name, text)
    assert caught.value.quantity == name and name in str(caught.value)


def test_every_definition_reduces_and_none_is_given_twice():
    assert [word for word in vocabulary() if reduce(word) is None] == []
    assert len(set(vocabulary())) == len(vocabulary())
