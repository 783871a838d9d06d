import json
from dataclasses import dataclass

import pytest
from hypothesis import settings

from elefan_tui.cli.main import main
from elefan_tui.library.entries import read_data_set
from elefan_tui.library.store import Library, sample_folder
from tests.support.shared import SHARED
from tests.support.user import User

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=40, database=None)
settings.load_profile("seeded")


def pytest_runtest_setup(item):
    if item.get_closest_marker("outside") and not SHARED.is_dir():
        pytest.skip("needs the reference files in ../shared")


@pytest.fixture(autouse=True)
def private_folders(tmp_path, monkeypatch):
    """No test touches the real settings or library."""
    monkeypatch.setenv("ELEFAN_SETTINGS", str(tmp_path / "settings"))
    monkeypatch.setenv("ELEFAN_LIBRARY", str(tmp_path / "library"))


@pytest.fixture
def library(tmp_path):
    """The library that `user` and `elefan` work on."""
    return Library(tmp_path / "library")


@pytest.fixture(scope="session")
def alba():
    """Table 1 of the 1987 guide."""
    return read_data_set(sample_folder() / "alba.elefan")


@pytest.fixture
def start(tmp_path):
    """Starts the program, as often as a test needs: start(classic=True), start(size=(120, 40))."""
    users = []

    def start_program(**options):
        users.append(User(tmp_path / "library", **options))
        return users[-1]

    yield start_program
    for user in users:
        user.close()


@pytest.fixture
def user(start):
    """Someone at the START menu, at 80x24."""
    return start()


@dataclass
class Outcome:
    status: int
    out: str
    err: str

    @property
    def json(self):
        assert self.status == 0, self.err
        return json.loads(self.out)

    def refusal(self):
        """The message of a command that was refused in the proper way."""
        assert self.status == 2, self.out + self.err
        assert "Traceback" not in self.err
        return self.err


@pytest.fixture
def elefan(capsys, tmp_path):
    """Runs a command: elefan("show", path, "--json").json, or elefan("show ALBA").out."""

    def run(first, *rest):
        capsys.readouterr()
        status = 0
        try:
            main([*first.split(), *map(str, rest)])
        except SystemExit as stop:
            status = stop.code
        log = tmp_path / "settings" / "elefan-crash.log"
        assert not log.exists(), log.read_text()
        return Outcome(status, *capsys.readouterr())

    return run
