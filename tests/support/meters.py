"""Register reads and reviews for scenarios."""

from tests.support.scenario import Scenario, account, instant

JULY = "2024-07-01"


def read(at, kwh, **fields):
    """`at` is a time, or a day of July."""
    at = instant(at if "-" in str(at) else f"2024-07-{at:02}").isoformat()
    return {"type": "register", "account_id": "A", "meter_id": "M1", "at": at, "kwh": kwh, "digits": 5, **fields}


def daily_reads(*dials, **fields):
    return [read(day, dial, **fields) for day, dial in enumerate(dials, 1)]


def home(*events, **terms):
    return Scenario(account("ssvec/R", JULY, **terms), *events)


def to_review(scenario):
    """The checks of the items that are open."""
    return sorted(alert["check"] for alert in scenario.engine.view("A").open_reviews())


def review(scenario, decision, index=-1):
    alert = scenario.alerts("needs_review")[index]
    scenario.send({"type": "review", "account_id": "A", "alert_id": alert["alert_id"], "decision": decision})
