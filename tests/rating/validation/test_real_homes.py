"""The homes are other people's data, so this runs only where they are at hand."""

from decimal import Decimal

import pytest

from benchmarks.faults import false_alarms, homes_in
from tests.support.workers import ROOT

HOMES = ROOT.parent / "shared/samples/load-profiles/fontana-17-homes.csv"


@pytest.mark.skipif(not HOMES.exists(), reason="the sample homes are not at hand")
@pytest.mark.slow
def test_a_year_of_real_homes_is_billed_whole_with_at_most_an_alert_for_each():
    homes = homes_in(HOMES)
    alerts, billed = zip(*false_alarms(homes), strict=True)
    assert list(billed) == [sum(Decimal(str(kwh)) for kwh in hours) for hours in homes]
    assert sum(map(len, alerts)) <= len(homes) == 17
