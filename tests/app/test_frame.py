"""The conventions that hold on every screen."""

import asyncio
import sys
import threading
from dataclasses import replace

import pytest

from elefan_tui.app import menus
from elefan_tui.app.keys import SECOND_BINDINGS
from elefan_tui.app.looks import ascii_for
from elefan_tui.app.pages.fields import Number, parse_number
from elefan_tui.app.pages.form import Form
from elefan_tui.errors import InputError, Stopped
from elefan_tui.help import Help
from elefan_tui.library.settings import change_settings, settings_folder

TO_THE_CURVE = ("2", *"alba", "f9", "f9", "1")


def test_start_has_the_1988_layout(user):
    lines = user.screen.splitlines()
    assert "<<< THE COMPLEAT ELEFAN >>>" in lines[1]
    assert lines[18].index("INSTRUCTIONS") < lines[18].index("FUNCTION KEYS")
    programs = ["ELEFAN 0", "ELEFAN I", "ELEFAN II", "ELEFAN III", "ELEFAN IV", "ELEFAN V", "MPA", "Utilities", "End"]
    user.sees(*(f"<{number}> {name} " for number, name in enumerate(programs, 1)))


def test_a_menu_answers_to_arrows_function_keys_numbers_and_clicks(start):
    for choose in (
        lambda user: user.press("down", "enter"),
        lambda user: user.press("f4", "f4", "f2", "f9"),
        lambda user: user.press("2"),
        lambda user: user.click("Growth from length frequencies"),
    ):
        assert "<<< ELEFAN I >>>" in choose(start()).screen


def test_f3_at_start_asks_before_ending(user):
    assert not user.press("f3").sees("End the program? (Y/N)").press("n").ended
    assert user.press("escape", "Y").ended


@pytest.mark.parametrize("key", SECOND_BINDINGS)
def test_each_second_binding_does_what_its_function_key_does(start, key):
    first, second = (start().press(*TO_THE_CURVE) for _ in range(2))
    before = first.screen
    assert first.press(key).screen == second.press(SECOND_BINDINGS[key]).screen != before


def test_the_key_box_is_clickable(user):
    user.click("F10 ^G").sees("WHAT IT DOES").click("F3 Esc").sees("START menu")


@pytest.mark.parametrize("quick_seconds", [10, 0], ids=["fast computer", "every step shows its progress"])
def test_keys_typed_ahead_are_not_lost(user, monkeypatch, quick_seconds):
    monkeypatch.setattr("elefan_tui.app.session._QUICK_SECONDS", quick_seconds)
    for key in TO_THE_CURVE:
        user.session.send(key)
    user.wait().sees("CURVE FITTING BY EYE")


def test_long_work_shows_progress_and_f3_stops_it_with_the_entries_kept(start):
    stopped = threading.Event()

    def work(progress):
        try:
            while not stopped.wait(0.01):
                progress(0.4)
        except Stopped:
            stopped.set()
            raise

    async def routine(ui):
        await ui.show(Form("TEST", [Number("K")], lambda: ui.compute("Thinking", work), help=Help("")))

    user = start(routine=routine).type("1.5")
    user.session.send("f9")
    user.wait(until=lambda: len(user.session.pages) == 2).sees("Thinking", "40%", "Stop")
    user.press("f3").sees("Stopped", "[1.5")
    assert stopped.wait(5)


def test_a_fault_in_a_routine_is_logged_and_the_menu_comes_back(user, monkeypatch):
    async def faulty(ui):
        await asyncio.sleep(0)
        raise KeyError("oops")

    monkeypatch.setattr("elefan_tui.app.screens.elefan1.program.run", faulty)
    with pytest.raises(AssertionError, match="oops"):  # the test driver's own check of the log
        user.press("2")
    user.sees(menus.START.title, "a fault of its own")
    (settings_folder() / "elefan-crash.log").unlink()


def test_printing_saves_text_and_csv_and_runs_the_print_command_without_a_shell(start, library, alba, tmp_path):
    library.save(replace(alba, name="$(touch x); =1+1", species="=HYPERLINK(1) [red]"))
    paper = tmp_path / "paper"
    (tmp_path / "printer.py").write_text(f"import shutil, sys; shutil.copy(sys.argv[1], {str(paper)!r})")
    change_settings(print_command=f'"{sys.executable}" "{tmp_path / "printer.py"}"')
    user = start().press("2").pick("$(").sees("=HYPERLINK(1) [red]").press("f8", "1").sees("Sent to the printer")
    assert user.number("ASP") == 6.473
    (text,) = library.printouts.glob("*.txt")
    assert paper.read_text() == text.read_text()
    assert "elefan-tui 1." in text.read_text()
    assert "Species,'=HYPERLINK(1) [red]" in text.with_suffix(".csv").read_text(encoding="utf-8-sig")


def test_a_print_command_that_fails_is_explained(start):
    change_settings(print_command="no-such-printer")
    start().press("2").pick("alba").press("f8", "1").sees("The print command could not be run")


@pytest.mark.parametrize(
    ("text", "number"), [("1.5", 1.5), ("0,125", 0.125), (" 12,5 ", 12.5), ("1e-5", 1e-5), (".5", 0.5)]
)
def test_numbers_may_have_a_decimal_comma(text, number):
    assert parse_number(text, "K") == number


@pytest.mark.parametrize("text", ["", "1,250", "nan", "inf", "1e999", "1_0", "1.2.3", "5 cm"])
def test_doubtful_numbers_are_refused(text):
    with pytest.raises(InputError):
        parse_number(text, "K")


def test_ascii_keeps_markers_and_shades_apart():
    for symbols in ("●■▲◆▼○□△◇", "·░▒▓█"):
        assert len({ascii_for(symbol) for symbol in symbols}) == len(symbols)
    lines = {ascii_for(chr(0x2800 + dots)) for dots in range(256)}
    assert not lines & set(map(ascii_for, "●■▲◆▼★○□△◇▽☆"))
    assert "".join(map(ascii_for, "Añil 魚")) == "Anil ?"


def test_menus_mark_what_is_not_in_the_guide(user):
    user.sees("<8> Utilities", "<9> End", "<A>+ Assessment", "Items with + are not in the guide")
    user.press("2").pick("ALBA").press("f9").sees("<4> Graphic outputs", "<5>+ Automatic search")
