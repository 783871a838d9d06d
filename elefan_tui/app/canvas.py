"""A grid of character cells that pages draw on. Text is never markup here."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from rich.cells import cell_len

from elefan_tui.plain_text import clipped, padded, printable


@dataclass(frozen=True)
class Rect:
    x: int
    y: int
    width: int
    height: int

    @property
    def right(self) -> int:
        """One past the last column."""
        return self.x + self.width

    @property
    def bottom(self) -> int:
        """One past the last row."""
        return self.y + self.height

    def holds(self, x: int, y: int) -> bool:
        return self.x <= x < self.right and self.y <= y < self.bottom

    def inset(self, across: int, down: int = 0) -> "Rect":
        return Rect(self.x + across, self.y + down, self.width - 2 * across, self.height - 2 * down)

    def split_left(self, width: int) -> tuple["Rect", "Rect"]:
        """The first `width` columns, and the rest."""
        return Rect(self.x, self.y, width, self.height), Rect(self.x + width, self.y, self.width - width, self.height)

    def split_top(self, height: int) -> tuple["Rect", "Rect"]:
        """The first `height` rows, and the rest."""
        return Rect(self.x, self.y, self.width, height), Rect(self.x, self.y + height, self.width, self.height - height)


class Canvas:
    """Each cell has a character and a role, which `looks` turns into a style.

    A double-width character is followed by an empty cell. `plots` are those that were drawn here. On the
    full screen of a terminal that has pixels, pictures take their place.
    """

    def __init__(self, width: int, height: int, *, has_pixels: bool = False) -> None:
        self.area = Rect(0, 0, width, height)
        self.chars = [[" "] * width for _ in range(height)]
        self.roles = [["text"] * width for _ in range(height)]
        self.plots: list[Any] = []  # their Axes, which are built on this module
        self.full_screen = False
        self._has_pixels = has_pixels
        self._hotspots: list[tuple[Rect, str]] = []

    @property
    def in_pixels(self) -> bool:
        return self.full_screen and self._has_pixels

    def put(self, x: int, y: int, char: str, role: str = "text") -> None:
        """Set one cell; nothing happens off the canvas."""
        if 0 <= x < self.area.width and 0 <= y < self.area.height:
            row = self.chars[y]
            if char and not row[x]:
                row[x - 1] = " "
            if x + 1 < len(row) and not row[x + 1]:
                row[x + 1] = " "
            row[x] = char
            self.roles[y][x] = role

    def write(self, x: int, y: int, text: str, role: str = "text", width: int | None = None) -> int:
        """Write a line, cut with an ellipsis at `width` cells. Returns the column after it."""
        room = self.area.width - x if width is None else min(width, self.area.width - x)
        for char in clipped(text, max(room, 0)):
            cells = 1 if char < "\u0300" else cell_len(char)
            if cells:
                self.put(x, y, char, role)
                if cells == 2:
                    self.put(x + 1, y, "", role)
            elif self.area.holds(x - 1, y) and self.chars[y][x - 1]:
                self.chars[y][x - 1] += char
            x += cells
        return x

    def centre(self, area: Rect, y: int, text: str, role: str = "text") -> None:
        self.write(area.x + max(area.width - cell_len(printable(text)), 0) // 2, y, text, role, area.width)

    def fill(self, area: Rect, char: str = " ", role: str = "text") -> None:
        for y in range(area.y, area.bottom):
            for x in range(area.x, area.right):
                self.put(x, y, char, role)

    def box(self, area: Rect, title: str = "", *, double: bool = False) -> Rect:
        """Draw a frame around a cleared area, and return its inside."""
        across, down, *corners = list("═║╔╗╚╝" if double else "─│┌┐└┘")
        self.write(area.x, area.y, corners[0] + across * (area.width - 2) + corners[1], "frame")
        self.write(area.x, area.bottom - 1, corners[2] + across * (area.width - 2) + corners[3], "frame")
        self.fill(area.inset(1, 1))
        for y in range(area.y + 1, area.bottom - 1):
            self.put(area.x, y, down, "frame")
            self.put(area.right - 1, y, down, "frame")
        if title:
            self.write(area.x + 2, area.y, f" {title} ", "heading", area.width - 4)
        return area.inset(1, 1)

    def more_marks(self, box: Rect, above: bool, below: bool) -> None:
        """Say on a frame that its contents go on."""
        if above:
            self.write(box.right - 10, box.y, " ↑ more ", "dim")
        if below:
            self.write(box.right - 10, box.bottom - 1, " ↓ more ", "dim")

    def bar_list(
        self, box: Rect, area: Rect, line: Callable[[int], tuple[str, str]], count: int, chosen: int, top: int
    ) -> int:
        """A list in a frame, with a bar on the chosen line. `line` gives a text and its role. Returns the new `top`."""
        top = scrolled(top, chosen, area.height, count)
        for y, index in enumerate(range(top, min(top + area.height, count)), area.y):
            text, role = line(index)
            pointer, role = ("►", "bar") if index == chosen else (" ", role)
            self.write(area.x, y, padded(f"{pointer} {text}", area.width), role, area.width)
        self.more_marks(box, top > 0, top + area.height < count)
        return top

    def clickable(self, area: Rect, key: str) -> None:
        """A click here acts as `key`."""
        self._hotspots.append((area, key))

    def forget_clicks(self) -> None:
        self._hotspots.clear()

    def key_at(self, x: int, y: int) -> str | None:
        return next((key for area, key in reversed(self._hotspots) if area.holds(x, y)), None)

    def text(self) -> str:
        return "\n".join("".join(row).rstrip() for row in self.chars)


def scrolled(first: int, position: int, visible: int, count: int) -> int:
    """The first item to show so that `position` is in view, moving as little as possible."""
    return max(0, min(max(first, position - visible + 1), position, count - visible))
