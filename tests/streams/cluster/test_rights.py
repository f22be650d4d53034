"""The manual's table of rights, given to Kafka's own authorizer."""

import json
import re
import subprocess

from aiokafka.protocol.admin import CreateAclsRequest

from streams.kafka import topics
from tests.streams.cluster.secured import at, login
from tests.streams.cluster.support import HOLD, counts, disconnected, enrolled, living_on, running_out
from tests.support.kafka import wait_until
from tests.support.scenario import account, reading
from tests.support.served import answer
from tests.support.topics import Topics
from tests.support.workers import ROOT, TALLYWATT, Worker, environment, tallywatt

RESOURCES = {"Topic": 2, "Group": 3, "TransactionalId": 5}
OPERATIONS = {"Read": 3, "Write": 4, "Create": 5, "DescribeConfigs": 10}
LITERAL, PREFIXED, ALLOW = 3, 4, 3


def documented(command):
    """(operation, resource, name) for each right in the command's rows."""
    section = (ROOT / "docs/kafka.md").read_text(encoding="utf-8").partition("## Rights")[2]
    return [
        (operation, resource, name)
        for operation, resource, names in re.findall(rf"^\| `{command}` \| (\w+) \| (\w+) \| (.*) \|$", section, re.M)
        for name in (topics.ALL if names == "All ten" else re.findall("`(.*?)`", names))
    ]


def allow(cluster, user, rights, prefix=""):
    async def create(admin):
        for operation, resource, name in rights:
            pattern = PREFIXED if resource == "TransactionalId" else LITERAL
            acl = RESOURCES[resource], prefix + name, pattern, f"User:{user}", "*", OPERATIONS[operation], ALLOW
            assert (await admin._send_request(CreateAclsRequest(*acl))).creation_responses[0][0] == 0

    Topics(cluster.address).administer(create)
    return {"broker": at(cluster, "LOGIN"), **cluster.tls, **login("PLAIN", user=user), "prefix": prefix}


def lines(events):
    return "".join(json.dumps(event) + "\n" for event in events)


def succeeds(*arguments, **settings):
    done = tallywatt(*arguments, **settings)
    assert done.returncode == 0, done.stdout + done.stderr
    return done


def test_each_command_does_all_its_work_with_its_documented_rights_alone(secured, tmp_path):
    as_user = {name: allow(secured, name, documented(name), "acl.") for name in ("worker", "publish", "dead-letters")}
    assert "0 of 10 exist, 10 will be created" in succeeds("doctor", **as_user["worker"]).stdout
    assert [name for name in counts(Topics(secured.address)) if name.startswith("acl.")] == []

    kafka, member = Topics(secured.address, prefix="acl."), living_on(1)
    with Worker(folder=tmp_path, forked=True, partitions=2, **as_user["worker"]) as worker:
        events = [*enrolled(member), account("ssvec/R", "2024-05-01"), account("ssvec/none", "2024-07-01", "B")]
        succeeds("publish", "-", input=lines(events + running_out(member)), **as_user["publish"])
        kafka.put(topics.READINGS, 0, [HOLD, reading("2024-07-04", [1], account=member)])
        wait_until(lambda: disconnected(kafka) and kafka.read(topics.FINAL_BILLS), "a disconnection and a final bill")
        kafka.settle()
        assert answer(worker, "/api/alerts")
        assert worker.metric("tallywatt_rerouted_total") == 2
        assert worker.metric("tallywatt_partition_restarts_total") == 0
    assert "unknown_tariff" in succeeds("dead-letters", "list", **as_user["dead-letters"]).stdout
    for command, settings in as_user.items():
        succeeds("doctor", "--for", command, **settings)
    allow(secured, "dead-letters", documented("publish"), "acl.")
    assert "Sent 1 event again" in succeeds("dead-letters", "resend", **as_user["dead-letters"]).stderr

    rerater = allow(secured, "rerate", documented("rerate"), "acl.")
    # Not as a fork, which could not start processes of its own.
    rerate = [*TALLYWATT, "rerate", "--tariff", "ssvec/R", "--from", "2024-05-01"]
    subprocess.run(rerate, env=environment(**rerater), cwd=ROOT, check=True)

    for prefix in ("acl2.", "acl."):
        mover = allow(secured, "repartition", documented("worker") + documented("repartition"), prefix)
    assert "not yet rated: 2." in succeeds("repartition", "--to-prefix", "acl2.", "--partitions", 3, **mover).stderr


def test_a_head_end_needs_only_the_topic_that_it_writes(secured):
    head_end = allow(secured, "head-end", [("Write", "Topic", topics.READINGS)])
    succeeds("publish", "-", input=lines([event := reading("2024-07-01", [1], account="head-end")]), **head_end)
    assert json.dumps(event).encode() in [one.value for one in Topics(secured.address).records(topics.READINGS)]
    done = tallywatt("publish", "-", input=lines([HOLD]), **head_end)
    assert (done.returncode, done.stderr.partition(";")[0]) == (
        2,
        "tallywatt: this Kafka login may not use utility.events",
    )


def test_the_doctor_names_each_right_that_is_lacking(secured):
    taken = {
        ("Read", "Topic", topics.ALERTS): "Read on few.alerts",
        ("Write", "Topic", topics.UTILITY_EVENTS): "Write on few.utility.events",
        ("DescribeConfigs", "Topic", topics.BALANCES): "DescribeConfigs on few.prepaid.balances",
        ("Create", "Topic", topics.FINAL_BILLS): "Create on few.bills.final",
        ("Read", "Group", "tallywatt"): "Read on the group few.tallywatt",
        ("Write", "TransactionalId", "tallywatt-"): "Write on the transactional id few.tallywatt-0",
    }
    newcomer = allow(secured, "newcomer", [right for right in documented("worker") if right not in taken], "few.")
    done = tallywatt("doctor", **newcomer)
    assert done.returncode == 1
    assert re.findall("FAULT +rights +this login lacks (.*)", done.stdout) == list(taken.values())
    assert "--operation Write --topic few.utility.events" in done.stdout
    done = tallywatt("worker", **newcomer)
    assert (done.returncode, done.stderr.partition(";")[0]) == (
        2,
        "tallywatt: this Kafka login may not create few.bills.final",
    )
