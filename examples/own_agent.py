"""A worker with a Faust agent of your own, which answers members' questions from the table of accounts.

Run it in place of `tallywatt worker`, with the same settings:

    python examples/own_agent.py

A message such as {"account_id": "A"} on `usage.questions` is answered on `usage.answers`.
"""

import os
from collections.abc import AsyncIterable
from typing import Any

import faust

from tallywatt.worker import AccountTable, run_worker


def usage_answers(accounts: AccountTable) -> faust.App:
    brokers = os.environ.get("TALLYWATT_BROKER", "127.0.0.1:9092").split(",")
    app = faust.App(
        "usage-answers",
        broker=[f"kafka://{address}" for address in brokers],
        datadir=os.environ.get("TALLYWATT_DATA_DIR", "tallywatt-data"),
        topic_disable_leader=True,
        web_enabled=False,
    )
    questions = app.topic("usage.questions", partitions=2, internal=True)
    answers = app.topic("usage.answers", partitions=1, internal=True)

    @app.agent(questions)
    async def answer(stream: AsyncIterable[dict[str, Any]]) -> None:
        await answers.maybe_declare()
        async for question in stream:
            if (account := await accounts.lookup(question["account_id"])) is None:
                text = "We have no such account."
            else:
                text = f"{account.kwh} kWh so far, with a peak of {account.peak_kw or 0} kW."
                if account.rest_to_date is not None:
                    text += f" REST is ${account.rest_to_date}."
                if account.balance is not None:
                    text += f" Your balance is ${account.balance}."
            await answers.send(value={**question, "text": text})

    return app


if __name__ == "__main__":
    run_worker(usage_answers)
