"""The metrics, rules and dashboards, with a real Prometheus."""

import json
import re
import shutil
import subprocess
from contextlib import closing, contextmanager
from http.client import HTTPConnection
from urllib.parse import urlencode

import pytest
import yaml
from prometheus_client.parser import text_string_to_metric_families

from streams.kafka import topics
from streams.kafka.embedded import HOST, free_port, listening
from tests.support.kafka import wait_until
from tests.support.scenario import reading
from tests.support.served import EVENTS, serving
from tests.support.workers import ROOT

PROMETHEUS, GRAFANA = ROOT / "deploy/prometheus", ROOT / "deploy/grafana"
RULES = yaml.safe_load((PROMETHEUS / "rules.yml").read_text())["groups"][0]["rules"]
PANELS = [panel for file in GRAFANA.glob("dashboards/*.json") for panel in json.loads(file.read_text())["panels"]]

pytestmark = pytest.mark.skipif(not shutil.which("promtool"), reason="needs Prometheus")


@pytest.fixture(scope="module")
def served(tmp_path_factory):
    with serving(tmp_path_factory.mktemp("served")) as (worker, kafka):
        kafka.put(topics.READINGS, 0, [b"not JSON"])
        wait_until(lambda: worker.metric("tallywatt_dead_letters_total"), "a dead letter")
        yield worker, kafka


def promtool(*arguments, input=None):
    done = subprocess.run(["promtool", *arguments], input=input, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr


@contextmanager
def prometheus(folder, worker):
    """On the shipped configuration, quickened, and with the worker's address in place of Compose's name for it."""
    config = yaml.safe_load((PROMETHEUS / "prometheus.yml").read_text())
    config["global"] = dict.fromkeys(config["global"], "1s")
    config["rule_files"] = [str(PROMETHEUS / name) for name in config["rule_files"]]
    (job,) = config["scrape_configs"]
    del job["dns_sd_configs"]
    job["static_configs"] = [{"targets": [worker.url.removeprefix("http://")]}]
    (folder / "prometheus.yml").write_text(yaml.safe_dump(config))
    port = free_port()
    flags = ["--config.file=prometheus.yml", "--storage.tsdb.path=data", f"--web.listen-address={HOST}:{port}"]

    def query(expression):
        with closing(HTTPConnection(HOST, port, timeout=10)) as connection:
            connection.request("GET", f"/api/v1/query?{urlencode({'query': expression})}")
            response = connection.getresponse()
            body = response.read()
        assert response.status in (200, 503), (expression, body)
        found = json.loads(body)["data"]["result"] if response.status == 200 else []
        return [float(series["value"][1]) for series in found if series["value"][1] != "NaN"]

    with subprocess.Popen(["prometheus", "--log.level=warn", *flags], cwd=folder) as process:
        try:
            wait_until(lambda: listening(port), "Prometheus")
            yield query
        finally:
            process.kill()


def test_the_configuration_and_every_alert_pass_promtool():
    promtool("check", "config", PROMETHEUS / "prometheus.yml")
    promtool("test", "rules", PROMETHEUS / "rules.test.yml")
    cases = yaml.safe_load((PROMETHEUS / "rules.test.yml").read_text())["tests"]
    tried = {(check["alertname"], "exp_alerts" in check) for case in cases for check in case["alert_rule_test"]}
    assert tried == {(rule["alert"], fires) for rule in RULES if "alert" in rule for fires in (True, False)}


def test_the_metrics_pass_promtool_and_name_no_account(served):
    _, text = served[0].get("/metrics")
    promtool("check", "metrics", input=text)
    samples = [sample for family in text_string_to_metric_families(text) for sample in family.samples]
    labels = {value for sample in samples for value in sample.labels.values()}
    assert "ssvec/RT" in labels
    assert labels.isdisjoint(event.get("account_id") for event in EVENTS)


def test_the_rules_use_and_the_manual_lists_the_workers_metrics(served):
    exposed = set(re.findall(r"# TYPE tallywatt_(\w+)", served[0].get("/metrics")[1]))
    used = {name for rule in RULES for name in re.findall(r"\btallywatt_(\w+)", rule["expr"])}
    recorded = {name for rule in RULES for name in re.findall(r":tallywatt_(\w+):", rule.get("record", ""))}
    assert {name.removesuffix("_bucket") for name in used - recorded} <= exposed
    manual = (ROOT / "docs/monitoring.md").read_text(encoding="utf-8")
    names = exposed | {rule["alert"] for rule in RULES if "alert" in rule}
    assert {name for name in names if f"`{name}`" not in manual} == set()


def test_every_panel_uses_the_provisioned_source():
    (source,) = yaml.safe_load((GRAFANA / "provisioning/datasources/prometheus.yml").read_text())["datasources"]
    assert {panel["datasource"]["uid"] for panel in PANELS} == {source["uid"]}


def test_every_dashboard_query_has_data(served, tmp_path):
    worker, kafka = served
    queries = [target["expr"] for panel in PANELS for target in panel["targets"]]
    with prometheus(tmp_path, worker) as query:
        assert wait_until(lambda: query("up"), "the first scrape") == [1]
        kafka.publish([reading("2024-07-05", [1], account="tou")])
        for expression in queries:
            filled = expression.replace("$__rate_interval", "1m").replace("$utility", "ssvec")
            wait_until(lambda filled=filled: query(filled), f"data for {filled}", 20)
        wait_until(lambda: query('sum(tallywatt_energy_to_date_kwh{plan="ssvec/RT"})') == [387], "the new reading", 20)
        wait_until(lambda: query('ALERTS{alertname="TallywattDeadLetters", cause="not_json"}'), "the alert", 20)
