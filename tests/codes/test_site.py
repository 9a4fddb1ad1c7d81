"""Zones, soils and spectra. Expected values are the norm's tables, or worked by hand from them."""

import numpy as np
import pytest
from pytest import approx

import kuyuy
from codes.e030.districts import all_districts
from codes.e030.spectrum import amplification
from codes.queries import design_spectrum, find_districts, spectrum_text
from tests.buildings import checks, faults, frame, judge, request, status, story_model

HUT = story_model([3], [100])


def site_of(edition, category="C", **site):
    return judge(HUT, edition, site, category)


def soil_values(result):
    return [result["parameters"][key] for key in ("S", "Tp", "TL")]


@pytest.mark.parametrize(
    ("edition", "factors"),
    [(2006, [0.15, 0.3, 0.4]), *((year, [0.1, 0.25, 0.35, 0.45]) for year in (2016, 2018, 2026))],
)
def test_zone_factors(edition, factors):
    zones = range(1, len(factors) + 1)
    assert [site_of(edition, zone=z, soil="S1")["parameters"]["Z"] for z in zones] == factors


@pytest.mark.parametrize(
    ("edition", "soil", "by_zone", "Tp", "TL"),
    [
        (2006, "S1", [1.0] * 3, 0.4, None),
        (2006, "S2", [1.2] * 3, 0.6, None),
        (2006, "S3", [1.4] * 3, 0.9, None),
        *((year, "S0", [0.8] * 4, 0.3, 3.0) for year in (2016, 2018, 2026)),
        *((year, "S1", [1.0] * 4, 0.4, 2.5) for year in (2016, 2018, 2026)),
        *((year, "S2", [1.6, 1.2, 1.15, 1.05], 0.6, 2.0) for year in (2016, 2018)),
        *((year, "S3", [2.0, 1.4, 1.2, 1.1], 1.0, 1.6) for year in (2016, 2018)),
        (2026, "S2", [1.3, 1.3, 1.15, 1.1], 0.6, 2.0),
        (2026, "S3", [1.6, 1.4, 1.2, 1.2], 0.9, 1.6),
        (2026, "S4", [2.4, 1.7, 1.3], 1.2, 1.6),
    ],
)
def test_soil_tables(edition, soil, by_zone, Tp, TL):
    for zone, S in enumerate(by_zone, 1):
        assert soil_values(site_of(edition, zone=zone, soil=soil)) == [S, Tp, TL]


@pytest.mark.parametrize(
    ("zone", "vs30", "expected"), [(4, 450, [1.05, 0.5, 2.25]), (3, 275, [1.175, 0.75, 1.8])]
)
def test_2026_interpolates_on_vs30(zone, vs30, expected):
    assert soil_values(site_of(2026, zone=zone, vs30=vs30)) == approx(expected)


@pytest.mark.parametrize(
    ("edition", "profiles"),
    [
        (2018, {1501: "S0", 1500: "S1", 501: "S1", 500: "S2", 181: "S2", 180: "S3"}),
        (2026, {800: "S0", 799: "S1", 550: "S1", 549: "S2", 350: "S2", 200: "S3", 199: "S4"}),
    ],
)
def test_profile_boundaries(edition, profiles):
    assert {vs: site_of(edition, zone=3, vs30=vs)["site"]["soil"] for vs in profiles} == profiles


@pytest.mark.parametrize(("edition", "soil"), [(2018, "S2"), (2026, "S3")])
def test_layers_take_the_harmonic_mean_of_the_30_m_below_the_foundation(edition, soil):
    layers = [
        {"thickness": 12, "vs": 200},
        {"thickness": 40, "vs": 500},
        {"thickness": 5, "vs": 90},
    ]
    site = site_of(edition, zone=3, layers=layers, foundation_depth=2)["site"]
    assert (site["vs30"], site["soil"]) == (approx(30 / (10 / 200 + 20 / 500)), soil)


def test_the_softer_of_blow_count_and_strength_governs():
    layers = [{"thickness": 10, "n60": 60}, {"thickness": 10, "n60": 90}]
    layers.append({"thickness": 10, "su": "70 kPa"})
    old, new = (site_of(year, zone=3, layers=layers)["site"] for year in (2018, 2026))
    assert (old["n60"], old["soil"], new["soil"]) == (approx(72), "S2", "S3")


@pytest.mark.parametrize(("thickness", "soil"), [(3, "S2"), (3.1, "S3")])
def test_more_than_3_m_of_soft_clay_forces_the_soft_profile(thickness, soil):
    layers = [{"thickness": thickness, "vs": 150, "soft_clay": True}, {"thickness": 30, "vs": 500}]
    assert site_of(2018, zone=3, layers=layers)["site"]["soil"] == soil


def test_short_layers_are_stretched_with_a_warning():
    result = site_of(2018, zone=3, layers=[{"thickness": 12, "vs": 400}])
    assert "18 m short" in checks(result, "site", status="warning")[0]["message"]


@pytest.mark.parametrize(
    ("depth", "stated", "expected"),
    [(10, None, "warning"), (9.9, None, "not_evaluated"), (9.9, "S2", "warning")],
)
def test_layers_under_10_m_deep_classify_nothing(depth, stated, expected):
    result = site_of(2018, zone=3, soil=stated, layers=[{"thickness": depth, "vs": 400}])
    assert status(result, "site") == expected


def test_slow_layers_count_though_others_have_no_velocity():
    # However fast the last 10 m are, Vs30 is under 30/(20/100) = 150 m/s. N60 alone gives S1.
    layers = [{"thickness": 20, "vs": 100, "n60": 60}, {"thickness": 10, "n60": 60}]
    assert site_of(2018, zone=3, layers=layers)["site"]["soil"] == "S3"


def test_a_layer_with_no_blows_is_the_softest_and_is_not_left_out():
    layers = [{"thickness": 2, "n60": 0}, {"thickness": 28, "n60": 60}]
    assert site_of(2018, zone=3, layers=layers)["site"]["soil"] == "S3"


def test_a_label_stiffer_than_the_measurements_fails_and_is_not_used():
    result = site_of(2026, zone=3, soil="S2", vs30=300)
    assert (status(result, "site"), result["site"]["soil"]) == ("fail", "S3")


@pytest.mark.parametrize(
    ("edition", "site", "expected"),
    [
        (2006, {"zone": 3, "soil": "S4"}, "not_evaluated"),
        (2018, {"zone": 3, "soil": "S4"}, "not_evaluated"),
        (2018, {"zone": 3, "soil": "S4", "S": 1.5, "Tp": 1.3}, "pass"),
        (2026, {"zone": 4, "soil": "S4"}, "not_evaluated"),
        (2026, {"zone": 4, "vs30": 190}, "not_evaluated"),
        (2026, {"zone": 3, "soil": "S5", "S": 1.5, "Tp": 1.3}, "fail"),
        (2026, {"zone": 3, "soil": "S5", "S": 1.5, "Tp": 1.3, "ground_improvement": True}, "pass"),
    ],
)
def test_exceptional_ground_needs_a_study(edition, site, expected):
    assert status(site_of(edition, **site), "site") == expected


@pytest.mark.parametrize(
    ("category", "Ts", "expected", "values"),
    [
        ("B", None, "not_evaluated", [1.05, 0.5, 2.25]),
        ("B", 0.32, "pass", [1.05, 0.5, 2.25]),
        ("B", 0.33, "warning", [1.2, 0.9, 1.6]),  # 0.65 x 0.5 = 0.325
        ("C", 0.33, "warning", [1.05, 0.5, 2.25]),
    ],
)
def test_site_period(category, Ts, expected, values):
    result = site_of(2026, category, zone=4, vs30=450, Ts=Ts)
    assert (status(result, "site-period"), soil_values(result)) == (expected, approx(values))


def test_a_site_spectrum_counts_only_where_it_is_above_the_norm():
    site = {"zone": 4, "soil": "S1", "spectrum": [[0, 1.5], [0.5, 1.5], [1.0, 0.1], [4, 0.01]]}
    result = judge(HUT, 2018, site, period={"x": 0.3, "y": 1.0})
    assert [result["x"]["C"], result["y"]["C"]] == approx([1.5 / 0.45, 2.5 * 0.4 / 1.0])
    assert status(result, "site") == "warning"


def test_a_study_cannot_lower_the_parameters():
    assert soil_values(site_of(2018, zone=4, soil="S2", S=0.9, Tp=0.8)) == [1.05, 0.8, 2.0]


def test_amplification_branches():
    periods = np.array([0.0, 0.05, 0.1, 0.5, 1.0, 2.25, 4.5])
    tail = [2.5, 2.5, 1.25, 2.5 * 0.5 / 2.25, 2.5 * 0.5 * 2.25 / 4.5**2]
    assert amplification(periods, 0.5, 2.25, rising=True) == approx([1, 1.75, *tail])
    assert amplification(periods, 0.5, 2.25) == approx([2.5, 2.5, *tail])
    assert amplification(periods, 0.5, None)[-1] == approx(2.5 * 0.5 / 4.5)


def test_2026_rises_in_the_modal_spectrum_and_not_in_the_static_shear():
    stiffness = 100 / 9.80665 * (2 * np.pi / 0.05) ** 2
    building = story_model([3], [100], [stiffness], partitions="isolated")
    x = judge(building, 2026, {"zone": 4, "vs30": 450})["x"]
    assert (x["period"], x["C"]) == approx((0.05, 2.5))
    assert x["dynamic_base_shear"] == approx(0.45 * 1.05 * 1.75 / 8 * 100)


def test_the_district_list_has_the_annexes_counts():
    zones = [district.zones["2026"] for district in all_districts().values()]
    assert [zones.count(zone) for zone in (1, 2, 3, 4)] == [32, 696, 799, 365]


@pytest.mark.parametrize(
    "place", [{"ubigeo": "050104"}, {"ubigeo": 50104}, {"district": " CARMEN  alto"}]
)
def test_a_district_by_code_or_name(place):
    assert site_of(2018, soil="S1", **place)["site"]["district"] == "Carmen Alto"


def test_a_district_that_changed_zone():
    zones = [site_of(y, district="huacllan", soil="S1")["site"]["zone"] for y in (2018, 2026)]
    assert zones == [4, 3]


def test_a_district_that_the_older_annexes_lack_takes_its_2026_zone_with_a_warning():
    site = {"district": "Coronel Gregorio Albarracín Lanchipa", "soil": "S1"}
    document = kuyuy.analyze(request(HUT, 2018, site))
    assert document["results"][0]["site"]["zone"] == 4
    assert "2026 zone" in document["warnings"][0]["detail"]


def test_an_ambiguous_name_lists_the_candidates():
    detail = faults(request(HUT, 2018, {"district": "Miraflores", "soil": "S1"}))["/site/district"]
    assert "150122 Miraflores (Lima, Lima)" in detail
    assert "040110 Miraflores (Arequipa, Arequipa)" in detail


def test_a_zone_below_the_districts_fails():
    assert status(site_of(2018, ubigeo="150122", zone=3, soil="S1"), "site") == "fail"


@pytest.mark.parametrize(
    ("site", "pointer"),
    [
        ({"ubigeo": "150122", "soil": "S1"}, "/site/zone"),
        ({"zone": 4, "soil": "S1"}, "/site/zone"),
        ({"zone": 3, "soil": "S0"}, "/site/soil"),
        ({"zone": 3, "vs30": 400}, "/site/soil"),
    ],
)
def test_2006_takes_only_its_own_zones_and_profiles(site, pointer):
    assert list(faults(request(HUT, 2006, site))) == [pointer]


@pytest.mark.parametrize(("other", "pointer"), [(2006, "/site/zone"), (2026, "/site/soil")])
def test_editions_cannot_share_what_they_mean_differently(other, pointer):
    both = request(HUT, 2018, {"zone": 3, "soil": "S2"})
    both["codes"].append({"id": f"e030-{other}"})
    assert list(faults(both)) == [pointer]
    both["codes"][1]["site"] = {pointer.removeprefix("/site/"): 2 if other == 2006 else "S3"}
    assert len(kuyuy.analyze(both)["results"]) == 2


def with_own_site(edition, category, shared, own):
    given = request(HUT, edition, shared, category)
    given["codes"][0]["site"] = own
    return kuyuy.analyze(given)["results"][0]


def test_an_entrys_own_soil_keeps_the_sites_study():
    shared = {"zone": 3, "soil": "S2", "S": 1.6, "Tp": 1.1}
    assert soil_values(with_own_site(2026, "C", shared, {"soil": "S3"})) == [1.6, 1.1, 1.6]


def test_an_entrys_own_soil_keeps_the_sites_period():
    # Ts is past 0.65 x 0.6, so S3 replaces S2.
    result = with_own_site(2026, "B", {"zone": 4, "soil": "S1", "Ts": 0.4}, {"soil": "S2"})
    assert soil_values(result) == [1.2, 0.9, 1.6]


def test_an_entrys_site_with_no_soil_keeps_the_layers():
    shared = {"zone": 2, "layers": [{"thickness": 30, "vs": 150}]}
    assert soil_values(with_own_site(2018, "C", shared, {"zone": 3, "Tp": 1.2})) == [1.2, 1.2, 1.6]


def test_use_factors():
    assert [judge(HUT, category=c)["parameters"]["U"] for c in ("A2", "B", "C")] == [1.5, 1.3, 1]
    assert "/codes/0/U" in faults(request(HUT, category="B", U=1.0))


@pytest.mark.parametrize(
    ("edition", "share", "U"),
    [(2026, 0.16, 1.3), (2026, 0.15, 1), (2018, 0.5, 1), (2018, 0.51, 1.3)],
)
def test_mixed_use(edition, share, U):
    mixed = request(HUT, edition) | {"uses": [{"category": "B", "share": share}]}
    assert kuyuy.analyze(mixed)["results"][0]["parameters"]["U"] == U


@pytest.mark.parametrize(("category", "floor"), [("A2", 0.5), ("B", 0.5), ("C", 0.25)])
def test_live_load_shares(category, floor):
    building = frame(heights=(3, 3))
    building["materials"]["C"]["unit_weight"] = 0
    building["point_loads"] = [
        {"at": [5, 5], "live": 10, "use": "storage", "stories": ["N1"]},
        {"at": [5, 5], "live": 10, "use": "tank", "stories": ["N2"]},
    ]
    weights = [story["weight"] for story in judge(building, category=category)["stories"]]
    assert weights == approx([50 + floor * 20 + 8, 50 + 0.25 * 20 + 10])


def test_district_query():
    found = find_districts({"q": "miraflores arequipa"})
    assert [district["ubigeo"] for district in found["districts"]] == ["040110"]
    assert found["districts"][0]["zones"]["e030-2006"] is None
    assert "MIT" in found["attribution"]


def test_spectrum_query_and_its_text():
    spectrum = design_spectrum(
        {"code": "e030-2018", "zone": "4", "soil": "S2", "system": "rc-dual"}
    )
    assert dict(spectrum["points"])[1.2] == approx(0.45 * 1.05 * 1.25 / 7)
    assert spectrum_text(spectrum).splitlines()[0] == "0.0000\t0.168750"


@pytest.mark.parametrize(("code", "at_zero"), [("e030-2016", 2.5), ("e030-2018", 1.0)])
def test_the_vertical_spectrum(code, at_zero):
    query = {"code": code, "zone": "4", "soil": "S1", "direction": "vertical"}
    points = dict(design_spectrum(query)["points"])
    assert [points[0.0], points[0.4]] == approx([0.3 * at_zero, 0.3 * 2.5])


def test_no_spectrum_is_given_for_ground_that_needs_a_study():
    with pytest.raises(kuyuy.InputError, match="site study"):
        design_spectrum({"zone": "4", "soil": "S4"})


def test_a_result_names_what_its_site_study_raised():
    """Zone 3 on S1 has S = 1, Tp = 0.4 s and TL = 2.5 s."""
    site = {"zone": 3, "soil": "S1", "S": 0.9, "Tp": 0.5}
    assert judge(story_model([3], [100]), site=site)["site"]["from_study"] == ["Tp"]
