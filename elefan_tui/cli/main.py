"""`elefan`: the START menu without arguments, and the table of commands with them."""

import atexit
import errno
import gc
import io
import os
import sys
from contextlib import suppress
from pathlib import Path
from typing import NoReturn, TextIO

import click

from elefan_tui.errors import InputError
from elefan_tui.files import NO_SPACE, forget_inputs
from elefan_tui.lazy import resolve
from elefan_tui.plain_text import printable
from elefan_tui.routines.catalogue import PROGRAMS, commands, function_of, summary_of
from elefan_tui.version import __version__

BAD_INPUT, FAULT, INTERRUPTED = 2, 1, 130
_OBJECTS_BETWEEN_COLLECTIONS = 50_000


class _Commands(click.Group):
    """Imports only the routine that is run."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(commands())

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in commands():
            return None
        command: click.Command = resolve("cli.command:RoutineCommand")(function_of(cmd_name))
        return command

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        for program, title in PROGRAMS.items():
            with formatter.section(title):
                formatter.write_dl([(name, summary_of(name)) for name, home in commands().items() if home == program])


@click.group(
    "elefan",
    cls=_Commands,
    invoke_without_command=True,
    context_settings={"help_option_names": ["-h", "--help"]},
)
@click.option("--library", type=click.Path(path_type=Path, file_okay=False), metavar="DIR", help="The disk library.")
@click.option("--classic", is_flag=True, help="Open the START menu of the 1987 guide.")
@click.option("--ascii", "ascii_only", is_flag=True, help="Draw with plain ASCII characters only.")
@click.version_option(__version__, prog_name="elefan-tui")
@click.pass_context
def elefan(context: click.Context, library: Path | None, classic: bool, ascii_only: bool) -> None:
    """Length-based fish stock assessment. Without a command, opens the START menu.

    FILE is a path, or a name in the disk library (try ALBA). `elefan COMMAND --help` explains a command.
    """
    if library is not None:
        context.meta["library"] = library
    if context.invoked_subcommand is None:
        resolve("app.launch:launch")(library, classic=classic, ascii_only=ascii_only)


def main(arguments: list[str] | None = None) -> None:
    """Run a command. Bad input ends in a line or two and status 2; never in a traceback."""
    # The matrices here are tiny, and the library's own threads only fight ours for the cores.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Loading and compiling make a million objects that all stay. Searching them for garbage is slow, also at the end.
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    atexit.register(gc.freeze)
    os.environ.pop("MPLBACKEND", None)  # figures need none, and matplotlib does not load with one that is unknown
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # For a file or a pipe, Windows would choose a code page that has the letters of one script only.
            stream.reconfigure(encoding=stream.encoding if stream.isatty() else "utf-8", errors="replace")
    forget_inputs()
    try:
        elefan.main(arguments, "elefan", standalone_mode=False, windows_expand_args=False)
        sys.stdout.flush()
    except InputError as error:
        _fail(BAD_INPUT, error.cause, error.remedy)
    except click.ClickException as error:
        context = getattr(error, "ctx", None)
        _fail(
            BAD_INPUT,
            error.format_message(),
            f"See `{context.command_path if context else 'elefan'} --help`.",
        )
    except (click.Abort, KeyboardInterrupt) as error:
        if isinstance(error.__cause__, EOFError):  # click takes it for Ctrl+D at a prompt, and we have no prompts
            _fail(FAULT, resolve("crash_log:log_crash")(error.__cause__))
        _fail(INTERRUPTED, "Stopped.")
    except Exception as error:
        is_disk_full = isinstance(error, OSError) and error.errno in NO_SPACE
        if not (is_disk_full or _is_closed_pipe(error)):
            _fail(FAULT, resolve("crash_log:log_crash")(error))
        _discard(sys.stdout)
        if is_disk_full:
            _fail(BAD_INPUT, "There is no space left on the disk, so the output is not complete.", "Free some space.")


def _is_closed_pipe(error: Exception) -> bool:
    """The reader (head or more, say) has left. Windows calls that an invalid argument."""
    if sys.platform == "win32" and isinstance(error, OSError) and error.errno == errno.EINVAL:
        return error.filename is None and not sys.stdout.isatty()
    return isinstance(error, BrokenPipeError)


def _discard(stream: TextIO) -> None:
    """Otherwise Python tries again to write what is left as it ends, and reports that failure too."""
    with suppress(OSError):
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


def _fail(status: int, cause: str, remedy: str = "") -> NoReturn:
    try:
        click.echo(f"elefan: {printable(cause)}\n{printable(remedy)}".rstrip(), err=True)
    except OSError:
        _discard(sys.stderr)
    raise SystemExit(status)
