"""A kernel gives the right answer whatever has happened to numba's cache."""

import runpy

import numba
import pytest

from elefan_tui.methods import compiled
from tests.support.disks import fill, small_disk

SOURCE = "from elefan_tui.methods.compiled import kernel\n@kernel\ndef scaled(x):\n    return {} * x\n"


@pytest.fixture
def run(tmp_path, monkeypatch):
    """As a new start of the program: returns factor x 7, and whether the kernel came from the cache."""
    monkeypatch.setattr(numba.config, "CACHE_DIR", str(tmp_path / "cache"))

    def start(factor=3):
        (source := tmp_path / "scaling.py").write_text(SOURCE.format(factor))
        compiled._stamp_of.cache_clear()
        scaled = runpy.run_path(str(source), run_name=__name__)["scaled"]
        return scaled(7), bool(scaled.stats.cache_hits)

    return start


DAMAGE = {
    "empty": lambda content: b"",
    "cut off": lambda content: content[: len(content) // 2],
    "a hole": lambda content: content[:100] + content[100:1500].translate(bytes(256)) + content[1500:],
}


@pytest.mark.parametrize("suffix", ["nbi", "nbc"])
@pytest.mark.parametrize("damage", DAMAGE)
def test_a_damaged_cache_is_made_again(run, tmp_path, suffix, damage):
    assert run() == (21, False)
    (path,) = (tmp_path / "cache").rglob(f"*.{suffix}")
    path.write_bytes(DAMAGE[damage](path.read_bytes()))
    assert [run(), run()] == [(21, False), (21, True)]


def test_code_of_an_older_source_is_not_run_under_a_new_index(run, tmp_path):
    """That is what is left when the disk fills between numba's two writes."""
    run(3)
    (path,) = (tmp_path / "cache").rglob("*.nbc")
    older = path.read_bytes()
    run(5)
    path.write_bytes(older)
    assert run(5) == (35, False)


def test_a_full_disk_only_loses_the_cache(run, tmp_path):
    with small_disk(tmp_path / "cache") as disk:
        fill(disk)
        assert [run(), run()] == [(21, False)] * 2


def test_a_kernel_is_compiled_again_when_one_from_another_package_changes(tmp_path, monkeypatch):
    monkeypatch.setattr(numba.config, "CACHE_DIR", str(tmp_path / "cache"))
    (tmp_path / "other").mkdir()
    called, caller = tmp_path / "other" / "scaling.py", tmp_path / "calling.py"
    caller.write_text("@kernel\ndef calling(x):\n    return scaled(x)\n")

    def start(factor):
        called.write_text(SOURCE.format(factor))
        compiled._stamp_of.cache_clear()
        imported = runpy.run_path(str(called), run_name=__name__)
        return runpy.run_path(str(caller), imported, run_name=__name__)["calling"](7)

    assert [start(3), start(5)] == [21, 35]
