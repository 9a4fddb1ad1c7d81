"""A request's site as one edition reads it: its zone, soil and spectrum, and their checks."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from codes.checks import Check, Status
from codes.e030 import soil
from codes.e030.districts import District, find_district
from codes.e030.edition import Edition
from codes.e030.spectrum import Spectrum
from codes.formulas import Term, compared, named
from formats.errors import Fault, InputError, reject
from formats.fields import Data

STUDY_KEYS = frozenset({"spectrum", "S", "Tp", "TL"})
_LONGEST_STRETCH = 20.0


@dataclass(frozen=True)
class SiteInput:
    """The location and the soil may each come from the request or from a code's entry."""

    location: Data
    location_pointer: str
    ground: Data
    ground_pointer: str


@dataclass(frozen=True)
class Site:
    zone: int
    district: District | None
    soil: str
    measured: Data
    """The means of the top 30 m, in SI: any of vs30, n60 and su."""
    spectrum: Spectrum
    checks: tuple[Check, ...]
    warnings: tuple[Fault, ...]


@dataclass
class _Notes:
    """What reading a site turns up."""

    edition: Edition
    checks: list[Check] = field(default_factory=list)
    warnings: list[Fault] = field(default_factory=list)

    def check(self, topic: str, status: Status, message: str, needs: str | None = None) -> None:
        name = "site-period" if topic == "site_period" else "site"
        self.checks.append(Check(name, self.edition.clause(topic), status, message, needs=needs))

    def doubt(self, topic: str, pointer: str, message: str) -> None:
        self.warnings.append(Fault(pointer, message))
        self.check(topic, "warning", message)


def read_site(edition: Edition, given: SiteInput, category: str) -> Site:
    notes, faults = _Notes(edition), list[Fault]()
    try:
        zone, district = _zone(given.location, given.location_pointer, notes)
    except InputError as error:
        faults += error.faults
    reject([*faults, *_soil_faults(edition, given.ground, given.ground_pointer)])
    ground, scale = given.ground, edition.soils
    label, vs30, measured = _profile(ground, given.ground_pointer, notes)
    parameters = soil.site_parameters(scale, label, zone, vs30)
    has_study = bool(ground.keys() & {"spectrum"}) or ground.keys() >= {"S", "Tp"}
    if softer := _site_period(ground, label, parameters[1], category, zone, has_study, notes):
        label, parameters = softer, soil.site_parameters(scale, softer, zone, None)
    _require_study(label, zone, ground, has_study, notes)
    spectrum = Spectrum(edition.zone_factors[zone], *parameters, edition.rising_branch)
    if ground.keys() & STUDY_KEYS:
        spectrum = _with_study(spectrum, ground, given.ground_pointer, notes)
    if not any(check.id == "site" and check.status != "warning" for check in notes.checks):
        place = f"{district} is in zone" if district else "Zone"
        notes.check("site", "pass", f"{place} {zone}; soil {label}.")
    return Site(zone, district, label, measured, spectrum, (*notes.checks,), (*notes.warnings,))


def _zone(location: Data, pointer: str, notes: _Notes) -> tuple[int, District | None]:
    edition, zone = notes.edition, location.get("zone")
    district = (
        find_district(location, pointer) if location.keys() & {"ubigeo", "district"} else None
    )
    mapped = district.zones.get(edition.zone_map) if district else None
    if zone is None and mapped is None:
        detail = f"{edition.norm} needs the zone, or the district's ubigeo or name."
        if district:
            detail = (
                f"The zone map of {edition.norm} is not available by district, and later maps "
                "differ. Give that entry its own site, with its zone."
            )
        raise InputError([Fault(f"{pointer}/zone", detail)])
    if zone is not None and zone not in edition.zone_factors:
        detail = f"{edition.norm} has zones 1 to {max(edition.zone_factors)}, on a map of its own."
        raise InputError([Fault(f"{pointer}/zone", detail)])
    if district and (doubt := district.doubts.get(edition.zone_map)):
        notes.doubt("zone", pointer, doubt)
    if zone and mapped and zone != mapped:
        message = f"Zone {zone} is given and used, but {district} is in zone {mapped}."
        if zone < mapped:
            notes.check("zone", "fail", message)
        else:
            notes.doubt("zone", f"{pointer}/zone", message)
    return int(zone or mapped or 0), district


def _soil_faults(edition: Edition, ground: Data, pointer: str) -> Iterator[Fault]:
    scale = edition.soils
    labels = [*scale.profiles, scale.exceptional]
    if "soil" in ground:
        if ground["soil"] not in labels:
            yield Fault(f"{pointer}/soil", f"The soils of {edition.norm} are {', '.join(labels)}.")
    elif not scale.from_measurements:
        detail = f"{edition.norm} does not classify soil by measurements. Give its profile."
        yield Fault(f"{pointer}/soil", detail)
    elif not ground.keys() & {"vs30", "layers"}:
        yield Fault(f"{pointer}/soil", f"{edition.norm} needs the soil profile, vs30 or layers.")


def _profile(ground: Data, pointer: str, notes: _Notes) -> tuple[str, float | None, Data]:
    """The label, the Vs30 to interpolate on if any, and what was measured."""
    scale, stated = notes.edition.soils, ground.get("soil")
    if not scale.from_measurements or not ground.keys() & {"vs30", "layers"}:
        return str(stated), None, {}
    layers, stretched = soil.top_layers(ground.get("layers", ()), ground.get("foundation_depth", 0))
    if layers and stretched:
        message = f"The layers stop {stretched:g} m short of 30 m; the last is taken to continue."
        notes.doubt("soil", f"{pointer}/layers", message)
        if stretched > _LONGEST_STRETCH and not stated:
            needs = "deeper layers, or the soil profile that the soil study estimates"
            notes.check("soil", "not_evaluated", "The layers are too shallow to classify.", needs)
    if all("vs" in layer for layer in layers):
        measured: Data = {"vs30": ground.get("vs30") or soil.harmonic_mean(layers, "vs")}
        by_mean = soil.profile_by_velocity(scale, measured["vs30"])
    else:
        means = {key: soil.harmonic_mean(layers, key) for key in ("n60", "su")}
        measured = {key: mean for key, mean in means.items() if mean is not None}
        by_mean = soil.profile_by_strength(scale, means["n60"], means["su"])
        if travel := sum(layer["thickness"] / layer["vs"] for layer in layers if "vs" in layer):
            message = "Some layers have no vs, so the soil is classified by N60 and Su."
            notes.doubt("soil", f"{pointer}/layers", message)
            fastest = soil.profile_by_velocity(scale, soil.DEPTH / travel)
            by_mean = soil.softest(scale, [by_mean, fastest])
    found = by_mean
    if soil.has_soft_clay(layers) and found != (softest := [*scale.profiles][-1]):
        found = softest
        notes.check("soil", "warning", f"More than 3 m of soft clay makes the soil {found}.")
    label = soil.softest(scale, [found, stated or found])
    if stated and stated != label:
        message = f"Soil {stated} is given, but the measurements show {label}, which is used."
        notes.check("soil", "fail", message)
    return label, measured.get("vs30") if label == by_mean else None, measured


def _site_period(
    ground: Data, label: str, Tp: float, category: str, zone: int, has_study: bool, notes: _Notes
) -> str | None:
    """The next softer profile, where the ground's measured period calls for it."""
    scale, period = notes.edition.soils, ground.get("Ts")
    labels = list(scale.profiles)
    if scale.site_period_share is None or label not in labels[1:]:
        return None
    limit, applies = scale.site_period_share * Tp, (category, zone) in scale.measures_site_period
    if period is None:
        if applies:
            message = f"Category {category} in zone {zone} must measure the ground's period."
            notes.check("site_period", "not_evaluated", message, "site.Ts, from H/V records")
        return None
    message, softer = f"Ts = {period:g} s is below {limit:.3g} s.", None
    status: Status = "pass"
    if period >= round(limit, 9):
        status, message = "warning", f"Ts = {period:g} s is not below {limit:.3g} s"
        if not applies:
            message += ", though this building need not measure it."
        elif has_study:
            message += ", so the site study governs."
        elif label != labels[-1]:
            softer = labels[labels.index(label) + 1]
            message += f", so soil {softer} replaces {label}."
        else:
            message += ", and there is no softer profile."
    notes.check("site_period", status, message)
    formula = compared(named("Ts", Term(period, "s")), "<", Term(limit, "s"), status == "pass")
    notes.checks[-1] = replace(
        notes.checks[-1], value=period, limit=limit, required=applies, formula=formula
    )
    return softer


def _require_study(label: str, zone: int, ground: Data, has_study: bool, notes: _Notes) -> None:
    scale = notes.edition.soils
    if label != scale.exceptional and zone in scale.profiles[label].S:
        return
    stand_in = "The figures here use the softest tabulated soil, and may be too low."
    if label == scale.exceptional and scale.exceptional_is_forbidden:
        if not (has_study and ground.get("ground_improvement")):
            message = f"Building on {label} is forbidden without a site study that includes ground"
            notes.check("soil", "fail", f"{message} improvement. {stand_in}")
    elif not has_study:
        message = f"Soil {label} in zone {zone} needs a site study. {stand_in}"
        notes.check("site", "not_evaluated", message, "the study's site.spectrum, or S and Tp")


def _with_study(norm: Spectrum, ground: Data, pointer: str, notes: _Notes) -> Spectrum:
    values: Data = {}
    for key, tabulated in (("S", norm.S), ("Tp", norm.Tp), ("TL", norm.TL)):
        if key in ground and tabulated is not None:
            values[key] = max(ground[key], tabulated)
            if ground[key] < tabulated:
                message = f"A site study may not go below the norm's {key}, {tabulated:g}."
                notes.doubt("site_study", f"{pointer}/{key}", f"{message} The norm's is used.")
    spectrum = replace(norm, **values)
    if spectrum.TL is not None:
        spectrum = replace(spectrum, TL=max(spectrum.TL, spectrum.Tp))
    raised = (key for key in ("S", "Tp", "TL") if getattr(spectrum, key) != getattr(norm, key))
    spectrum = replace(spectrum, from_study=tuple(raised))
    if points := ground.get("spectrum"):
        floor = spectrum.accelerations([period for period, _ in points])
        if low := [T for (T, Sa), least in zip(points, floor, strict=True) if Sa < 0.999 * least]:
            message = (
                f"The site spectrum is below the norm's at {len(low)} periods, from {low[0]:g} to "
                f"{low[-1]:g} s. The norm's is used there."
            )
            notes.doubt("site_study", f"{pointer}/spectrum", message)
        spectrum = replace(spectrum, study=points)
    return spectrum
