"""What the demo prints."""

from collections.abc import Mapping
from decimal import Decimal

from rich import box
from rich.table import Table
from rich.text import Text

from rating.events.outputs import Alert, Balance, Bill
from tallywatt.simulator.head_end import BadRead

_COLOURS = {
    "disconnect": "bold red",
    "disconnect_notice": "red",
    "needs_review": "bold magenta",
    "low_balance": "yellow",
    "activated": "green",
    "reconnect": "green",
}


def alert_line(alert: Alert) -> Text:
    kind = Text(f"{alert['kind']:<18}", _COLOURS.get(alert["kind"], "cyan"))
    return Text.assemble((f"{alert['at'][5:10]} ", "dim"), f"{alert['account_id']:<11}", kind, alert["message"])


def bill_table(title: str, bills: list[Bill], balances: Mapping[str, Balance]) -> Table:
    table = Table("Account", "Tariff", title=title, box=box.SIMPLE_HEAD, pad_edge=False, collapse_padding=True)
    for heading in ("kWh", "Peak kW", "REST/cap", "Bill $", "Prepaid $"):
        table.add_column(heading, justify="right")
    for bill in bills:
        account = bill["account_id"]
        table.add_row(
            account,
            bill["tariff"],
            f"{Decimal(bill['kwh']):,.0f}",
            f"{Decimal(bill['peak']['kw']):,.1f}" if "peak" in bill else "",
            f"{bill['rest']['to_date']}/{bill['rest']['cap']}" if "rest" in bill else "",
            f"{Decimal(bill['total']):,}",
            balances[account]["balance"] if account in balances else "",
        )
    return table


def bad_read_outcome(bad: BadRead, alerts: list[Alert]) -> str | None:
    """What the service did about it, going by its alerts."""
    kinds = {alert["kind"] for alert in alerts if alert["account_id"] == bad.account}
    if "needs_review" not in kinds:
        return None
    return (
        f"On {bad.start:%B} {bad.start.day} the meter of {bad.account} reported {bad.kwh} kWh for a quarter hour. "
        f"It waits for staff to review, and the member was {'disconnected' if 'disconnect' in kinds else 'kept on'}."
    )
