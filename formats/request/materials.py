"""Materials, and the values that the Peruvian norms give them by default."""

import math
from collections.abc import Mapping
from typing import Any

from formats.fields import Choice, Data, Objections, Quantity, Record
from formats.units import KGF_PER_CM2, STRESS, TONF, UNIT_WEIGHT
from solver.building import Material

_STRENGTH_KEYS = {"concrete": "fc", "masonry": "fm", "steel": "fy", "timber": None}
_POISSON = {"concrete": 0.15, "masonry": 0.25, "steel": 0.3, "timber": 0.3}
_UNIT_WEIGHT = {"concrete": 2.4 * TONF, "masonry": 1.8 * TONF, "steel": 7.85 * TONF}
_A36_YIELD = 250e6
_BAR_YIELD = 4200 * KGF_PER_CM2


class MaterialSchema(Record):
    type = Choice("What the material is.", _STRENGTH_KEYS, required=True)
    fc = Quantity("Concrete: its strength f'c", STRESS)
    fm = Quantity("Masonry: its prism strength f'm", STRESS)
    fy = Quantity(
        "Yield stress: of steel, by default 250 MPa; of concrete's bars, 4200 kgf/cm²", STRESS
    )
    vm = Quantity("Masonry: its shear strength v'm; by default from E.070's table 9", STRESS)
    E = Quantity(
        "Elastic modulus. By default 15000·√f'c kgf/cm² (concrete), 500·f'm (masonry) or "
        "200 000 MPa (steel)",
        STRESS,
        least=1.0,
    )
    G = Quantity("Shear modulus. By default from E and `poisson`; E/16 for timber", STRESS, least=1)
    poisson = Quantity("By default 0.15, 0.25 (masonry) or 0.3 (steel).", least=0, most=0.499)
    unit_weight = Quantity(
        "By default 2400 (concrete), 1800 (masonry) or 7850 kgf/m³ (steel)", UNIT_WEIGHT, least=0
    )
    unit_mass = Quantity(
        "Its mass per volume times g, for a mass source's `self_mass`; by default `unit_weight`",
        UNIT_WEIGHT,
        least=0,
    )

    def objections(self, data: Data, given: Mapping[str, Any]) -> Objections:
        if "type" not in data:
            return
        kind, strength = data["type"], _STRENGTH_KEYS[data["type"]]
        for owner, key in _STRENGTH_KEYS.items():
            if key and key in given and key != strength and (key, kind) != ("fy", "concrete"):
                yield key, f"This is a strength of {owner}, and the material is {kind}."
        if "vm" in given and kind != "masonry":
            yield "vm", f"This is a strength of masonry, and the material is {kind}."
        if kind == "timber":
            yield from ((k, "Timber needs it.") for k in ("E", "unit_weight") if k not in given)
        elif kind != "steel" and strength not in given and "E" not in given:
            yield str(strength), f"This is required for {kind}, unless E is given."


def concrete_modulus(fc: float) -> float:
    """E.060's 15000·√f'c, which holds in kgf/cm²."""
    return 15000 * math.sqrt(fc * KGF_PER_CM2)


def build_material(data: Data, ref: str) -> Material:
    kind = data["type"]
    strength = data.get(_STRENGTH_KEYS[kind] or "")
    if kind == "concrete":
        modulus = data.get("E") or concrete_modulus(data["fc"])
        strength = strength or (modulus / concrete_modulus(1.0)) ** 2
    elif kind == "masonry":
        modulus = data.get("E") or 500 * data["fm"]
        strength = strength or modulus / 500
    elif kind == "steel":
        modulus, strength = data.get("E", 200e9), strength or _A36_YIELD
    else:
        modulus = data["E"]
    poisson = data.get("poisson", _POISSON[kind])
    isotropic = kind != "timber" or "poisson" in data
    shear_modulus = data.get("G", modulus / (2 * (1 + poisson) if isotropic else 16))
    unit_weight = data["unit_weight"] if "unit_weight" in data else _UNIT_WEIGHT[kind]
    unit_mass = data.get("unit_mass")
    return Material(
        ref,
        kind,
        modulus,
        shear_modulus,
        poisson,
        unit_weight,
        strength,
        unit_mass,
        data.get("fy", _BAR_YIELD),
        data.get("vm"),
    )
