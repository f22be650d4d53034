"""A seeded fleet's events, a day at a time, as a careless head-end would send them."""

import random
from datetime import date, timedelta

# The first cycles close within a week, so that even a short run has final bills.
FIRST_DAY = date(2024, 6, 1)
POSTPAID = {f"post-{n}": ("ssvec/R", "srp/E-26", "srp/E-27")[n % 3] for n in range(36)}
PREPAID = {f"pre-{n}": "ssvec/RPS" for n in range(24)}
# Their readings always go to partition 0, with no key.
MISROUTED = frozenset(list(POSTPAID)[::5])
UNKNOWN_TARIFF = "ssvec/none"


def _at(day, hour=0):
    return f"{FIRST_DAY + timedelta(day)}T{hour:02}:00:00-07:00"


def _reading(rng, account, day, hour, intervals, most, **extra):
    kwh = [round(rng.uniform(0.01, most), 3) for _ in range(intervals)]
    return {"type": "reading", "account_id": account, "start": _at(day, hour), "minutes": 15, "kwh": kwh, **extra}


def _account(account, tariff, cycle_day):
    terms = {"tariff": tariff, "from": str(FIRST_DAY), "cycle_day": cycle_day}
    return {"type": "account", "account_id": account, **terms} | (
        {"attributes": {"service_amps": 200}} if tariff == "srp/E-27" else {}
    )


def events_of(day, seed):
    """Terms and payments, then readings, then the tick that ends the day."""
    rng = random.Random(f"{seed}/{day}")
    events = [_account(f"refused-{day}", UNKNOWN_TARIFF, 1)]
    if day == 0:
        events += [_account(name, tariff, 2 + n % 6) for n, (name, tariff) in enumerate((POSTPAID | PREPAID).items())]
    if day % 10 == 0:
        since, rate = str(FIRST_DAY + timedelta(day)), f"0.0{rng.randint(10, 30)}"
        events.append(
            {"type": "adjustment", "utility": "ssvec", "name": "purchased_power", "from": since, "rate": rate}
        )
    for account in PREPAID:
        if day == 0 or rng.random() < 0.15:
            payment = {"payment_id": f"{account}-{day}", "at": _at(day), "amount": "55.00"}
            events += [{"type": "payment", "account_id": account, **payment}] * rng.randint(1, 2)

    readings = [_reading(rng, account, day, hour, 12, 1.5) for hour in range(0, 24, 3) for account in POSTPAID]
    for account in PREPAID:
        readings.insert(rng.randrange(len(readings)), _reading(rng, account, day, 0, 96, 1.5))
    readings += rng.sample(readings, 20)
    if day:
        late = rng.sample(sorted(POSTPAID), 6)
        readings += [
            _reading(rng, one, rng.randrange(max(0, day - 20), day), 17, 4, 3, version=day + 1) for one in late
        ]
    # A tick is applied only when all that the one before caused is done, so the repeat shows that the day is over.
    return events + readings + [{"type": "tick", "at": _at(day + 1)}] * 2
