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
# Each group has one thing happen to it every week. They are apart because topics have no set order among them.
NORTH, DISPUTED, RENTED, STAYING, MISREAD = (list(PREPAID)[n : n + 4] for n in range(0, 20, 4))
RENTED.append("post-1")
_BAD_HOUR = 12


def _at(day, hour=0):
    return f"{FIRST_DAY + timedelta(day)}T{hour:02}:00:00-07:00"


def _reading(rng, account, day, hour, intervals, most, **extra):
    kwh = [round(rng.uniform(0.01, most), 3) for _ in range(intervals)]
    return {"type": "reading", "account_id": account, "start": _at(day, hour), "minutes": 15, "kwh": kwh, **extra}


def _account(account, tariff, cycle_day):
    terms = {"tariff": tariff, "from": str(FIRST_DAY), "cycle_day": cycle_day}
    terms |= {"attributes": {"service_amps": 200}} if tariff == "srp/E-27" else {}
    terms |= {"area": "North"} if account in NORTH else {}
    return {"type": "account", "account_id": account, **terms}


def _opening(account):
    fleet = POSTPAID | PREPAID
    return _account(account, fleet[account], 2 + list(fleet).index(account) % 6)


def _on(day):
    return str(FIRST_DAY + timedelta(day))


def _each(accounts, kind, **fields):
    return [{"type": kind, "account_id": account, **fields} for account in accounts]


def _weekday(day):
    """The first five days have only what release 616c765 takes, since the test of an upgrade sends them to it."""
    return (day - 5) % 7 if day >= 5 else None


def _office_events(day):
    """Forecasts, holds, new tenants, reviews, and move-outs that are put off and then called off."""
    match _weekday(day):
        case 0:
            forecast = {"type": "forecast", "utility": "ssvec", "area": "north", "on": _on(day + 2), "high_f": 30}
            holds = _each(DISPUTED, "account_hold", **{"from": _at(day), "until": _at(day + 3)})
            return [forecast, *holds, *_each(STAYING, "close", on=_on(day + 1))]
        case 1:
            bad_read = f"needs_review:max_kw:{_at(day - 1, _BAD_HOUR)}"
            reviews = [
                {"type": "review", "account_id": account, "alert_id": f"{account}:{bad_read}", "decision": decision}
                for account, decision in zip(MISREAD, ("accept", "reject"), strict=False)
            ]
            tenant = {"from": _on(day), "customer_id": f"tenant-{day}"}
            moves = _each(RENTED, "close", on=_on(day)) + [_opening(one) | tenant for one in RENTED]
            return [*reviews, *moves, *_each(STAYING, "close", on=_on(day + 3), replaces=_on(day))]
        case 2:
            return [_opening(account) | {"replaces": _on(day + 2)} for account in STAYING]
    return []


def events_of(day, seed):
    """Terms and payments, then readings, then the tick that ends the day."""
    rng = random.Random(f"{seed}/{day}")
    events = [_account(f"refused-{day}", UNKNOWN_TARIFF, 1)]
    if day == 0:
        events += map(_opening, POSTPAID | PREPAID)
    events += _office_events(day)
    # Not on a day of office events: a revised bill names as its reason whichever came last.
    if day == 0 or _weekday(day) == 4:
        since, rate = _on(day), f"0.0{rng.randint(10, 30)}"
        events.append(
            {"type": "adjustment", "utility": "ssvec", "name": "purchased_power", "from": since, "rate": rate}
        )
    for account in PREPAID:
        if day == 0 or rng.random() < 0.15 or (account in RENTED and _weekday(day) == 1):
            payment = {"payment_id": f"{account}-{day}", "at": _at(day), "amount": "55.00"}
            events += [{"type": "payment", "account_id": account, **payment}] * rng.randint(1, 2)

    readings = [_reading(rng, account, day, hour, 12, 1.5) for hour in range(0, 24, 3) for account in POSTPAID]
    for account in PREPAID:
        reading = _reading(rng, account, day, 0, 96, 1.5)
        if account in MISREAD and _weekday(day) == 0:
            reading["kwh"][_BAD_HOUR * 4] = 900
        readings.insert(rng.randrange(len(readings)), reading)
    readings += rng.sample(readings, 20)
    if day:
        late = rng.sample(sorted(POSTPAID), 6)
        readings += [
            _reading(rng, one, rng.randrange(max(0, day - 20), day), 17, 4, 3, version=day + 1) for one in late
        ]
    # A tick is applied only when all that the one before caused is done, so the repeat shows that the day is over.
    return events + readings + [{"type": "tick", "at": _at(day + 1)}] * 2
