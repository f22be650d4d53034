import pytest

from tests.tallywatt.meter_files.support import read_path


@pytest.fixture
def read(tmp_path):
    """Reads text or bytes from a file whose name tells nothing."""

    def read(content, **options):
        path = tmp_path / "download"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return read_path(path, **options)

    return read
