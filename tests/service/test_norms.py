from importlib.metadata import version

import pytest

SPECTRUM = "/v1/spectra?code=e030-2018&zone=4&soil=S2&category=C&R=8"


def test_the_codes_are_listed_and_a_broken_plugin_is_reported(service):
    catalogue = service.get("/v1/codes").json
    assert {"e030-2018", "scripted"} <= {code["id"] for code in catalogue["codes"]}
    assert catalogue["kuyuy"] == version("kuyuy")
    assert [broken["id"] for broken in catalogue["broken"]] == ["unloadable"]


def test_a_district_is_found_by_a_name_with_accents(service):
    (district,) = service.get("/v1/districts?district=Bre%C3%B1a").json["districts"]
    assert (district["ubigeo"], district["zones"]["e030-2018"]) == ("150105", 4)


@pytest.mark.parametrize("spelling", ["txt", "TXT", "etabs"])
def test_a_spectrum_comes_as_json_or_as_two_columns(service, spelling):
    points = service.get(SPECTRUM).json["points"]
    assert dict(points)[0.5] == pytest.approx(0.45 * 1.0 * 2.5 * 1.05 / 8)  # Z·U·C·S/R
    text = service.get(f"{SPECTRUM}&format={spelling}")
    assert text.headers.get_content_type() == "text/plain"
    rows = [[float(cell) for cell in line.split()] for line in text.body.splitlines()]
    assert rows == [pytest.approx(point, abs=1e-6) for point in points]


@pytest.mark.parametrize(
    ("path", "pointer"),
    [
        (f"{SPECTRUM}&format=pdf", "/format"),
        (f"{SPECTRUM}&R=6", "/R"),
        (f"{SPECTRUM}&step=nan", "/step"),
        ("/v1/districts?distrito=Lima", "/distrito"),
    ],
)
def test_a_faulty_query_is_pointed_at(service, path, pointer):
    assert service.get(path).pointers() == [pointer]
