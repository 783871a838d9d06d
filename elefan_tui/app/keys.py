"""Keys: their names, their second bindings, and the table rows that bind and list them."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

# For terminals and laptops that swallow function keys. F2 and F4 have the arrow keys.
SECOND_BINDINGS = {
    "f1": "ctrl+r",
    "f3": "escape",
    "f5": "ctrl+t",
    "f6": "ctrl+k",
    "f7": "ctrl+u",
    "f8": "ctrl+p",
    "f9": "ctrl+n",
    "f10": "ctrl+g",
}
FUNCTION_KEY_OF = {second: key for key, second in SECOND_BINDINGS.items()}
PREVIOUS = ("f2", "up", "left", "shift+tab")
NEXT = ("f4", "down", "right", "tab")


@dataclass(frozen=True)
class Paste:
    text: str


@dataclass(frozen=True)
class Click:
    x: int
    y: int


# A key is its character if it has one ("a", "+", " "), else its name ("enter", "f5", "pageup").
Event = str | Paste | Click


@dataclass(frozen=True)
class Key:
    """A binding. With a `label` (12 characters fit well) it is listed in the key box.

    `action` may be a coroutine function. `also` are further keys for it, and `cap` replaces the key's
    name in the box. Letters are bound in lower case and answer in either case.
    """

    name: str
    label: str
    action: Callable[[], object]
    also: tuple[str, ...] = ()
    cap: str = ""

    def answers(self, key: str) -> bool:
        return key.lower() == self.name or key.lower() in self.also

    def caption(self) -> str:
        if self.cap:
            return self.cap
        second = "Spc" if self.name == "f6" and " " in self.also else SECOND_BINDINGS.get(self.name, "")
        second = second.replace("escape", "Esc").replace("ctrl+", "^")
        return f"{self.name.capitalize()} {second.upper() if second.startswith('^') else second}".strip()

    def order(self) -> int:
        """Function keys are listed first, by number."""
        return int(self.name[1:]) if self.name[0] == "f" and self.name[1:].isdigit() else 11


def step_keys(label: str, move: Callable[[int], object], cap: str = "F2 F4") -> list[Key]:
    """F2 and F4 with the arrow keys, as one line of the key box."""
    return [
        Key("f2", "", lambda: move(-1), also=PREVIOUS),
        Key("f4", label, lambda: move(1), also=NEXT, cap=cap),
    ]


def paging_keys(move: Callable[[int], object], step: int = 10) -> list[Key]:
    return [Key("pageup", "", lambda: move(-step)), Key("pagedown", "", lambda: move(step))]


def following(options: Iterable[str], present: str) -> str:
    """For a key that goes round a list of options."""
    names = list(options)
    return names[(names.index(present) + 1) % len(names)]


def four_way_keys(label: str, move: Callable[[int, int], object]) -> list[Key]:
    """The arrow keys as `move(right, up)`; F2 and F4 go left and right."""
    return [
        Key("left", "", lambda: move(-1, 0), also=("f2",)),
        Key("right", label, lambda: move(1, 0), also=("f4",), cap="←↑↓→"),
        Key("up", "", lambda: move(0, 1)),
        Key("down", "", lambda: move(0, -1)),
    ]
