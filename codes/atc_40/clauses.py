"""What a pushover's checks cite. The standards' tables were read in secondary sources."""

from codes.checks import Clause
from codes.e060_2009.ratings import MASONRY_NORM

_NORM, _HINGE_NORM = "ATC-40", "ASCE 41-13"
OBJECTIVE = Clause(_NORM, "3.4", verified=False)
POINT = Clause(_NORM, "8.2.2", verified=False)
MODELLING = Clause(_NORM, "8.2.1, 9.5", verified=False)
STRENGTH = Clause(_NORM, "11.3.2", verified=False)
DRIFT = Clause(_NORM, "11.3.3", "11-2", verified=False)
HINGES = Clause(_HINGE_NORM, "10.4.2, 10.7.2", "10-7, 10-8, 10-19, 10-20", verified=False)
HIGHER_MODES = Clause(_HINGE_NORM, "7.3.2.1", verified=False)
CROSS_CHECK = Clause("FEMA 440", "6.2, 5.1", verified=False)
INFILL = Clause(MASONRY_NORM, "33")
