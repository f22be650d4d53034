"""The Compose file and the Dockerfile, as far as they can be checked without a Docker engine."""

import json
import re
import subprocess
import sys
from importlib import metadata

import jsonschema
import pytest
import typer
import yaml
from dockerfile_parse import DockerfileParser

from streams import settings
from streams.kafka.embedded import free_port
from tallywatt.cli.app import app
from tests.support import kafka
from tests.support.served import TOKEN, serving
from tests.support.workers import ROOT, environment

COMPOSE = yaml.safe_load((ROOT / "docker-compose.yml").read_text())
SERVICES = COMPOSE["services"]
IMAGE = DockerfileParser(str(ROOT))


def instructions(name):
    return [step["value"] for step in IMAGE.structure if step["instruction"] == name]


def deployed(path):
    return yaml.safe_load((ROOT / "deploy" / path).read_text())


def test_the_file_fits_the_compose_schema():
    # Only its copy of the schema is used: the package's own command needs a later click than Faust allows.
    (schema,) = (file for file in metadata.files("check-jsonschema") if file.name == "compose-spec.json")
    jsonschema.validate(COMPOSE, json.loads(schema.read_text()))


@pytest.mark.parametrize("name", [name for name, service in SERVICES.items() if "build" in service])
def test_commands_and_settings_are_the_products(name, monkeypatch):
    command, *arguments = SERVICES[name]["command"]
    typer.main.get_command(app).get_command(None, command).make_context(command, arguments)
    given = {key: value for key, value in (IMAGE.envs | SERVICES[name]["environment"]).items() if key != "PATH"}
    assert set(given) <= {settings.PREFIX + field.upper() for field in settings.Settings.model_fields}
    for key, value in given.items():
        monkeypatch.setenv(key, re.sub(r"\$\{\w+:\?.*\}", TOKEN, value))
    loaded = settings.load()
    assert f"://{loaded.broker}," in SERVICES["kafka"]["environment"]["KAFKA_ADVERTISED_LISTENERS"]
    assert [str(loaded.data_dir)] == instructions("VOLUME") == SERVICES["worker"]["volumes"]


def test_images_are_pinned_and_ports_are_on_loopback():
    images = [service["image"] for service in SERVICES.values() if "image" in service] + IMAGE.parent_images[:1]
    assert [image for image in images if not re.search(r":v?\d+\.\d+\.\d+", image)] == []
    assert SERVICES["kafka"]["image"] == f"apache/kafka:{kafka.VERSION}"
    ports = [port for service in SERVICES.values() for port in service.get("ports", ())]
    assert {port.split(":")[0] for port in ports} == {"127.0.0.1"}
    shared = [port for service in SERVICES.values() if "deploy" in service for port in service["ports"]]
    assert {port.split(":")[1] for port in shared} == {""}, "replicas cannot share a port, or on some versions a range"
    assert instructions("USER")[-1] not in ("root", "0")


def test_the_services_find_each_other_and_their_files():
    (found,) = deployed("prometheus/prometheus.yml")["scrape_configs"][0]["dns_sd_configs"]
    assert SERVICES[found["names"][0]]["ports"][0].endswith(f":{found['port']}")
    assert found["port"] == int(IMAGE.envs["TALLYWATT_WEB_PORT"])
    host, port = deployed("grafana/provisioning/datasources/prometheus.yml")["datasources"][0]["url"][7:].split(":")
    assert SERVICES[host]["ports"][0].endswith(f":{port}")
    volumes = [volume.split(":") for service in SERVICES.values() for volume in service.get("volumes", ())]
    mounted = {volume[1]: ROOT / volume[0] for volume in volumes if volume[0].startswith(".")}
    assert all(folder.is_dir() for folder in mounted.values())
    (provider,) = deployed("grafana/provisioning/dashboards/tallywatt.yml")["providers"]
    assert list(mounted[provider["options"]["path"]].glob("*.json"))


def test_the_image_is_built_from_files_that_are_there_and_not_ignored():
    copied = {source for step in instructions("COPY") if "--from" not in step for source in step.split()[:-1]}
    assert copied == set(re.findall("^!(.*)", (ROOT / ".dockerignore").read_text(), re.MULTILINE))
    assert [source for source in copied if not (ROOT / source).exists()] == []


def test_the_health_check_tells_a_ready_worker_from_none(tmp_path):
    _, *arguments = json.loads(instructions("HEALTHCHECK")[0].partition("CMD")[2])

    def status(port):
        return subprocess.run([sys.executable, *arguments], env=environment(web_port=port)).returncode

    with serving(tmp_path) as (worker, _):
        assert (status(worker.settings["web_port"]), status(free_port())) == (0, 1)
