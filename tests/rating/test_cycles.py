from datetime import date

import pytest

from rating.basics.cycles import cycle_of


@pytest.mark.parametrize(
    ("day", "cycle_day", "start", "end", "month"),
    [
        ("2024-05-09", 10, "2024-04-10", "2024-05-10", 5),
        ("2024-05-10", 10, "2024-05-10", "2024-06-10", 6),
        ("2024-12-31", 1, "2024-12-01", "2025-01-01", 12),
        ("2024-02-28", 31, "2024-01-31", "2024-02-29", 2),
        ("2024-02-29", 31, "2024-02-29", "2024-03-31", 3),
    ],
)
def test_a_cycle_is_named_for_the_month_of_its_last_day(day, cycle_day, start, end, month):
    cycle = cycle_of(date.fromisoformat(day), cycle_day)
    assert (str(cycle.start), str(cycle.end), cycle.month) == (start, end, month)
    assert cycle_of(cycle.end, cycle_day).number == cycle.number + 1
