"""A house of brick under E.070, worked here in tonf and m from its reported forces."""

import math

import pytest
from pytest import approx

from tests.buildings import checks
from tests.design.small_buildings import (
    cases,
    designed,
    house,
    member,
)


class TestMasonry:
    @pytest.fixture
    def pier(self):
        return member("wall", (3, 0), (7, 0), of=house)

    def test_cracking(self, pier):
        """Art. 26. The moderate earthquake is half of the one for R = 3, and v'm ≤ √f'm."""
        shear, moment = (cases(pier, force)[2].max() / 2 for force in ("V2", "M3"))
        dead, live, *_ = cases(pier, "P")
        alpha = min(max(shear * 4 / moment, 1 / 3), 1)
        strength = 0.5 * 10 * math.sqrt(65) * alpha * 0.23 * 4 - 0.23 * (dead + live / 4)[0]
        assert designed(house)["x"]["R"] == 3
        assert (pier["Ve"], pier["Vm"]) == approx((shear, strength))
        assert pier["ratios"]["masonry-cracking"] == approx(shear / (0.55 * strength))

    def test_thickness_and_axial_stress(self, pier):
        """Art. 19.1, over 2.4 m clear."""
        stress = -sum(cases(pier, "P")[:2])[0] / (0.23 * 4)
        most = 650 * min(0.2 * (1 - (2.4 / (35 * 0.23)) ** 2), 0.15)
        assert pier["ratios"]["masonry-thickness"] == approx(2.4 / 20 / 0.23)
        assert pier["ratios"]["masonry-axial"] == approx(stress / most)

    def test_the_story_against_the_severe_earthquake(self):
        result = designed(house)
        walls = [member("wall", (3, y), (7, y), of=house) for y in (0, 3, 7, 10)]
        (found,) = checks(result, "masonry-strength", direction="x", story="N1")
        assert found["value"] == approx(sum(own["Vm"] for own in walls))
        assert found["limit"] == approx(result["x"]["design_base_shear"])

    def test_density(self):
        (found,) = checks(designed(house), "masonry-density", direction="x")
        assert (found["value"], found["limit"]) == approx((4 * 4 * 0.23 / 100, 0.35 * 2 / 56))
