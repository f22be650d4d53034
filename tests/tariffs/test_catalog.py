"""Finding tariffs, and the faults of their files."""

import pytest

from tariffs import Catalog, TariffError

SHARED = """\
utility: coop
timezone: America/Denver
attributes:
  phases: {type: choice, description: Phases, choices: [single, three], default: single}
  amps: {type: number, description: Amperes}
seasons:
  two: {follow: cycle, months: {summer: [5, 6, 7, 8, 9, 10], winter: [11, 12, 1, 2, 3, 4]}}
clauses:
  levy:
    - {kind: energy, code: levy, description: Levy, rate: {total: 0.03, components: {a: 0.01, b: 0.02}}}
"""
PLAN = """\
id: coop/TOU
name: Time of use
versions:
  - from: 2020-01-01
    source: Sheet 1
    seasons: two
    calendar:
      periods:
        peak: [{hours: [14:00-20:00]}]
        night: [{hours: [20:00-14:00]}]
    demands: {billing: {periods: [peak]}}
    charges:
      - {kind: fixed, code: service, description: Service, rate: {total: 10, components: {meter: 4, billing: 6}}}
      - {kind: fixed, code: meter, description: Meter, rate: {by: amps, steps: [{up_to: 200, value: 1}, {value: 2}]}}
      - {kind: energy, code: energy, description: Energy, rate: {by_season: {summer: 0.2, winter: 0.1}}}
      - {kind: demand, code: demand, description: Demand, demand: billing, rate: 5}
      - {kind: percent, code: extra, description: Extra, of: [energy], rate: 0.1, when: {attributes: {phases: three}}}
      - use: levy
  - from: 2021-01-01
    source: Sheet 2
"""
RIDER = """\
id: coop/green
name: Green
kind: rider
applies_to: [coop/TOU]
versions:
  - from: 2020-01-01
    source: Sheet 3
    charges: [{kind: energy, code: green, description: Green, periods: [night], rate: 0.01}]
"""
CHARGES = "plan.yaml: versions[0].charges"

# What is right, the slip, and how its fault starts.
SLIPS = [
    ("billing: 6", "billing: 7", f"{CHARGES}[service].rate: the components add up to 11, not to the total 10"),
    ("20:00-14:00", "21:00-14:00", "plan.yaml: versions[0].calendar: 20:00-21:00 is in no period"),
    ("20:00-14:00", "19:00-14:00", "plan.yaml: versions[0].calendar: 19:00-20:00 is in peak and night"),
    ("from: 2021-01-01", "from: 2019-01-01", "plan.yaml: versions[1].from: overlaps the version from 2020-01-01"),
    ("source: Sheet 1", "source: Sheet 1\n    until: 2021-02-01", "plan.yaml: versions[1].from: overlaps"),
    ("from: 2021-01-01", "from: 2021-02-30", "plan.yaml: versions[1].from: must be a date"),
    ("name: Time of use", "name: T\nmeterd: true", "plan.yaml: meterd: unknown key; did you mean metered?"),
    ("name: Time of use", "", "plan.yaml: name: is missing"),
    ("rate: 5}", "rate: $5}", f"{CHARGES}[demand].rate: must be a plain number"),
    ("rate: 5}", "rate: 5,25}", f"{CHARGES}[demand]"),
    ("kind: demand", "kind: demands", f"{CHARGES}[demand]: unknown kind demands"),
    ("demand: billing,", "demand: peak,", f"{CHARGES}[demand]: unknown demand peak (known: billing)"),
    ("periods: [peak]", "periods: [day]", "plan.yaml: versions[0].demands.billing: unknown period day"),
    (", winter: 0.1", "", f"{CHARGES}[energy].rate: no value for the season winter"),
    ("seasons: two", "seasons: four", "plan.yaml: versions[0].seasons: four is not among the utility's shared"),
    ("use: levy", "use: tax", f"{CHARGES}: tax is not among the utility's shared clauses (levy)"),
    ("by: amps", "by: volts", f"{CHARGES}[meter].rate: the attribute volts is not declared"),
    ("by: amps", "by: phases", f"{CHARGES}[meter].rate: the attribute phases is a choice, and cannot be compared"),
    ("{value: 2}", "{up_to: 100, value: 2}", f"{CHARGES}[meter].rate: the attribute amps has steps that do not rise"),
    ("phases: three", "phases: tree", f"{CHARGES}[extra].when: the attribute phases is a choice, and is never tree"),
    ("when: {", "when: {schedules: [coop/X], ", f"{CHARGES}[extra].when: the schedule coop/X is not in applies_to"),
    ("of: [energy]", "of: [enrgy]", f"{CHARGES}[extra].of: no charge of this utility has the code enrgy"),
    ("[coop/TOU]", "[coop/TUO]", "rider.yaml: applies_to: unknown tariff coop/TUO"),
    ("[night]", "[dusk]", "rider.yaml: versions[0].charges[green]: on coop/TOU, unknown period dusk"),
    ("b: 0.02", "b: 0.03", "utility.yaml: clauses.levy[levy].rate: the components add up to 0.04"),
    ("[11, 12,", "[10, 11, 12,", "utility.yaml: seasons.two: month 10 is in 2 seasons"),
    ("America/Denver", "Denver", "utility.yaml: timezone: 'Denver' is not an IANA time zone"),
]


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """Writes the files with some slips in them. No shipped tariffs are beside them, which keeps these tests quick."""
    monkeypatch.setattr("tariffs.catalog.SHIPPED", tmp_path / "none")

    def write(*slips):
        (tmp_path / "shared").mkdir(exist_ok=True)
        for name, text in {"shared/utility.yaml": SHARED, "plan.yaml": PLAN, "rider.yaml": RIDER}.items():
            for right, wrong, *_ in slips:
                text = text.replace(right, wrong)
            (tmp_path / name).write_text(text)
        return tmp_path

    return write


def faults(path):
    return [f"{fault.file.name}: {fault.key}: {fault.cause}" for fault in Catalog([path]).faults()]


def test_sound_files_have_no_faults(folder):
    assert faults(folder()) == []


@pytest.mark.parametrize("slip", SLIPS, ids=lambda slip: slip[1])
def test_a_slip_gives_one_fault_with_its_file_and_key(folder, slip):
    assert [fault[: len(slip[2])] for fault in faults(folder(slip))] == [slip[2]]


def test_faults_of_every_kind_come_in_one_run(folder):
    slips = [SLIPS[n] for n in (0, 1, 3, 6, 11, 13, 16, 22)]
    found = faults(folder(*slips))
    assert [start for _, _, start in slips if not any(fault.startswith(start) for fault in found)] == []
    assert len(found) == len(slips)


def test_an_unknown_key_does_not_hide_a_wrong_total(folder):
    assert len(faults(folder(("total: 10,", "total: 12, note: x,")))) == 2


def test_a_faulty_tariff_is_not_given_out(folder):
    with pytest.raises(TariffError, match="the components add up to 11"):
        Catalog([folder(SLIPS[0])]).get("coop/TOU")


def test_one_file_is_read_with_the_shared_folder_beside_it(folder):
    plan = folder() / "plan.yaml"
    assert Catalog().add(plan).timezone == "America/Denver"
    assert faults(plan) == []


def test_two_files_with_one_id_are_a_fault_unless_one_is_hidden(folder):
    path = folder()
    (path / "..data").mkdir()
    (path / "..data/plan.yaml").write_text(PLAN)
    assert faults(path) == []
    (path / "z.yaml").write_text(PLAN)
    assert faults(path) == [f"z.yaml: id: coop/TOU is also the id of {path / 'plan.yaml'}"]


@pytest.mark.parametrize("text", ["", "- a", "words", "name: x", "id: 5", "id: coop/x\nversions: [1, {charges: 2}]"])
def test_a_file_that_is_no_tariff_is_a_fault(folder, text):
    (folder() / "other.yaml").write_text(text)
    assert {fault.partition(":")[0] for fault in faults(folder())} == {"other.yaml"}


def test_shared_names_cannot_multiply_a_file_without_limit(folder):
    levy = SHARED.splitlines()[-1]
    (fault,) = faults(folder((levy, "\n".join([levy] * 200)), ("      - use: levy\n", "      - use: levy\n" * 200)))
    assert "more than the limit of 100,000 values" in fault


def test_an_operators_shared_part_replaces_the_shipped_one(tmp_path):
    (tmp_path / "zone.yaml").write_text("utility: ssvec\ntimezone: America/Denver")
    assert Catalog([tmp_path]).get("ssvec/R").timezone == "America/Denver"
