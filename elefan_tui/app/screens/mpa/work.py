"""The means and links of the file in hand. Every change is written to the library at once."""

from elefan_tui.app.session import Session
from elefan_tui.data import LengthFrequencies
from elefan_tui.methods.mpa.components import Separation
from elefan_tui.methods.mpa.keeping import KEY, as_values, from_values
from elefan_tui.methods.mpa.progression import Progression


class Work:
    def __init__(self, ui: Session, data: LengthFrequencies) -> None:
        self.data = data
        self._ui = ui
        self._memory = ui.library.memory(data)
        self.progression, notes = from_values(data, self._memory.value(KEY))
        for note in notes:
            ui.tell(note)

    def keep(self, progression: Progression) -> None:
        self.progression = progression
        self._memory.put("MPA", **{KEY: as_values(progression)})

    def keep_separation(self, separation: Separation) -> None:
        before = len(self.progression.links)
        self.keep(self.progression.with_separation(separation))
        if lost := before - len(self.progression.links):
            self._ui.tell(f"Some means of this sample changed, so their links were removed ({lost}).")
