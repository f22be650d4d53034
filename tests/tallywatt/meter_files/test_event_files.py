import pytest

from tallywatt.meter_files import Unreadable, open_feed

TICK = '{"type":"tick","at":"2025-07-14T00:00:00-07:00"}'


def reading(account):
    return f'{{"type":"reading","account_id":"{account}","start":"2025-07-14T00:00:00Z","minutes":60,"kwh":[1]}}'


def lines(tmp_path, content):
    (tmp_path / "events").write_bytes(content)
    with open_feed(tmp_path / "events") as feed:
        return list(feed.lines())


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be"])
def test_saved_any_way(tmp_path, encoding, newline):
    text = newline.join(["", TICK, "  ", reading("Peña"), ""])
    assert lines(tmp_path, text.encode(encoding)) == [(2, TICK.encode(), None), (4, reading("Peña").encode(), None)]


def test_bytes_that_are_not_utf_8_are_passed_on_unchanged(tmp_path):
    raw = reading("Peña").encode("cp1252")
    assert lines(tmp_path, raw)[0].raw == raw


def test_an_over_long_line_is_refused_alone(tmp_path):
    long, after = lines(tmp_path, f'{{"a":"{"x" * 2_000_000}"}}\n{TICK}'.encode())
    assert (long.refusal.cause, len(long.raw)) == ("too_large", 1_000)
    assert after == (2, TICK.encode(), None)


def test_an_event_file_stands_in_for_a_meter_file(read):
    text = "\n".join([TICK, reading("A"), "oops", reading("B")])
    result = read(text, meter="B", account="X")
    assert [event.account_id for event in result.events] == ["X"]
    assert "not JSON" in result.refused
    with pytest.raises(Unreadable, match="--meter"):
        read(text, one_meter=True)
