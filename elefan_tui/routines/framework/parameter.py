"""A parameter of a routine: what is declared of it, and what its annotation adds."""

import inspect
import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date
from numbers import Real
from pathlib import Path
from types import NoneType, UnionType
from typing import Annotated, Any, Union, get_args, get_origin, get_type_hints

from elefan_tui.data import DataSet
from elefan_tui.errors import InputError, check_limits
from elefan_tui.routines.framework import value_types
from elefan_tui.routines.framework.value_types import ValueType, is_many

REQUIRED: Any = inspect.Parameter.empty
_PLAIN_TYPES: dict[Any, ValueType] = {
    float: value_types.NUMBER,
    int: value_types.WHOLE,
    bool: value_types.Flag(),
    str: ValueType(),
    date: value_types.Day(),
    Path: value_types.FilePath(),
}


@dataclass(frozen=True)
class Parameter:
    """Stands in `Annotated[type, Parameter(...)]`. The Python type gives the value type, unless one is named.

    `label` is for forms and messages, and `help` for --help, the docstring and the instruction box.
    `usual` puts a default in words, where the routine works it out. `needs` names the parameter without which
    this one is not used. `remembered` is the key of its carry-over; a result goes stale when that value changes,
    if the parameter is `tracked`. Limits that a method checks itself are not repeated here.
    """

    label: str
    help: str
    value_type: ValueType | None = None
    usual: str = ""
    metavar: str = ""
    needs: str = ""
    remembered: str = ""
    tracked: bool = True
    above: float = -math.inf
    minimum: float = -math.inf
    maximum: float = math.inf
    on_form: bool = True
    option: str = ""  # its flag, where that is not its name
    default: Any = REQUIRED  # for a member of a group; otherwise the signature gives it
    # The rest is filled in from the signature.
    name: str = ""
    annotation: Any = None
    is_argument: bool = False
    repeatable: bool = False

    @property
    def flag(self) -> str:
        if self.is_argument:
            return "FILE" if self.name == "data" else self.name.upper()
        return self.option or f"--{self.name.replace('_', '-')}"

    @property
    def type(self) -> ValueType:
        assert self.value_type is not None, f"{self.name} needs a value type"
        return self.value_type

    @property
    def described(self) -> str:
        """The help, with the default."""
        shown = self.usual or (self.default is not REQUIRED and self.default is not None and self.default_text)
        return f"{self.help}  [default: {shown}]" if shown else self.help

    @property
    def default_text(self) -> str:
        if self.default is REQUIRED or self.default is None or self.repeatable:
            return ""
        return " ".join(self.type.typed(self.default))

    def is_default(self, value: Any) -> bool:
        if value is None or self.default is REQUIRED or self.default is None:
            return value is None
        return bool(self.parse(value) == self.parse(self.default))

    def parse(self, value: Any) -> Any:
        """The value in the form that the routine works with."""
        if not self.repeatable:
            return self._checked(value)
        if isinstance(value, Mapping):
            value = list(value.items())
        is_one = not is_many(value) or (self.type.is_compound and len(value) and isinstance(value[0], Real))
        return tuple(map(self._checked, [value] if is_one else value))

    def words(self, value: Any) -> list[str]:
        """As it is typed on the command line."""
        lead = [] if self.is_argument else [self.flag]
        return [word for each in (value if self.repeatable else [value]) for word in (*lead, *self.type.typed(each))]

    def _checked(self, value: Any) -> Any:
        try:
            parsed = self.type.parse(value)
        except InputError as error:
            raise InputError(f"{self.flag}: {error.cause}", error.remedy, field=self.name) from None
        if isinstance(self.type, value_types.Number):
            check_limits(self.flag, parsed, self.above, self.minimum, self.maximum, self.name)
        return parsed


def parameters_of(function: Callable[..., Any], skip: int = 0) -> dict[str, Parameter]:
    """Those of a signature, with the members of `**group: Unpack[Group]` in the place of the group."""
    hints, found = get_type_hints(function, include_extras=True), dict[str, Parameter]()
    for name, slot in list(inspect.signature(function).parameters.items())[skip:]:
        if slot.kind is slot.VAR_KEYWORD:
            members = get_type_hints(get_args(hints[name])[0], include_extras=True)
            found |= {member: declared(hint, member) for member, hint in members.items()}
        else:
            is_argument = slot.kind is not slot.KEYWORD_ONLY
            found[name] = replace(declared(hints[name], name), default=slot.default, is_argument=is_argument)
    return found


def declared(hint: Any, name: str = "") -> Parameter:
    """The parameter of an annotation. A data set needs no `Parameter`: its type says enough."""
    if get_origin(hint) is Annotated:
        annotation, *_, parameter = get_args(hint)
    else:
        annotation, parameter = hint, Parameter("File", "A data set, its name in the library, or the path of a file.")
    repeatable = get_origin(annotation) is Sequence or isinstance(parameter.value_type, value_types.Pair)
    value_type = parameter.value_type or _value_type(get_args(annotation)[0] if repeatable else annotation)
    default = parameter.default
    if default is REQUIRED and (repeatable or annotation is bool or NoneType in get_args(annotation)):
        default = None if NoneType in get_args(annotation) else () if repeatable else False
    filled = {"name": name, "annotation": annotation, "repeatable": repeatable, "default": default}
    completed: Parameter = replace(parameter, value_type=value_type, **filled)
    return completed


def _value_type(annotation: Any) -> ValueType:
    options = get_args(annotation) if get_origin(annotation) in (Union, UnionType) else (annotation,)
    if kinds := tuple(each for each in options if isinstance(each, type) and issubclass(each, DataSet)):
        return value_types.Data(kinds, or_numbers=list[float] in options)
    if tuple[float, float] in options:
        return value_types.Span()
    if tuple[int, int] in options:
        return value_types.Span(value_types.WHOLE)
    if tuple[int, ...] in options:
        return value_types.NumberList()
    return _PLAIN_TYPES[options[0]]
