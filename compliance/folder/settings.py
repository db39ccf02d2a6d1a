"""The lab's name, its standards, and the choices that those leave to it."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cache

from compliance.api.check import DEFAULT_RULES
from compliance.base.errors import InputError
from compliance.folder.confirm.choices import capital
from compliance.folder.forms import FormError, FormField, parted
from compliance.folder.lab_file import branch, changing_lab, lab_of, rulesets_of
from compliance.folder.store import LabFolder
from compliance.folder.tools import schemes
from compliance.intake.describe import label
from compliance.intake.tables import LabFile
from compliance.intake.values.calendar import unambiguous_date
from compliance.rules.loading.library import built_in_ids, command_of, find_layers
from compliance.rules.loading.parameters import Parameter, as_text
from compliance.rules.rulesets.ruleset import load_ruleset
from compliance.rules.schemes.scheme import load_scheme

_PAPER = (("letter", "Letter"), ("a4", "A4"))
_RECORDS_FROM = "The day from which your exports hold every result. If empty, it is the day of the earliest one."


@dataclass(frozen=True)
class LabSetting:
    field: FormField
    value: str
    place: tuple[str, ...]  # in the lab file
    parameter: Parameter | None = None

    @property
    def anchor(self) -> str:
        return self.place[-1]


@dataclass(frozen=True)
class SettingsForm:
    lab: list[LabSetting]
    by_standard: dict[str, list[LabSetting]] = field(default_factory=dict)  # by its title
    by_tool: dict[str, list[LabSetting]] = field(default_factory=dict)  # those of qualify, estimate and pql

    @property
    def settings(self) -> dict[str, LabSetting]:
        groups = (self.lab, *self.by_standard.values(), *self.by_tool.values())
        return {each.field.name: each for group in groups for each in group}


@cache
def _built_in() -> dict[str, str]:
    """The command that each ruleset or scheme is for."""
    return {name: command_of(find_layers(name)) for name in built_in_ids()}


@cache
def _built_in_standards() -> dict[str, str]:
    return {name: find_layers(name)[-1].data["title"] for name, command in _built_in().items() if command == "check"}


def _of_tools(lab_file: LabFile) -> dict[str, list[LabSetting]]:
    found = {}
    for name, command in _built_in().items():
        if command != "check":
            with suppress(InputError):  # a fault in its settings is told when the tool is run
                tool = (load_scheme if command == "qualify" else load_ruleset)(name, lab_file.lab, lab_file.document)
                found[tool.title] = [_of_standard(tool.id, parameter) for parameter in tool.settings]
    return found


def _of_standard(ruleset_id: str, parameter: Parameter) -> LabSetting:
    options = tuple((choice, capital(label("role", choice))) for choice in parameter.choices)
    if isinstance(parameter.default, bool):
        options = (("true", "Yes"), ("false", "No"))
    usual = dict(options).get(as_text(parameter.default), as_text(parameter.default)) or "empty"
    means, _, more = (parameter.means or parameter.name.replace("_", " ")).partition(". ")
    hint = f"{more} Default: {usual}.".strip()
    if parameter.section:
        hint += f" Section {parameter.section}."
    name, kind = f"{ruleset_id}/{parameter.name}", "choice" if options else "text"
    value = as_text(parameter.value)
    if isinstance(parameter.value, tuple):  # not parted by commas, which analytes' names hold
        kind, hint, value = "textarea", f"One to a line. {hint}", "\n".join(parameter.value)
    form_field = FormField(name, capital(means).rstrip("."), hint, kind, options=options)
    return LabSetting(form_field, value, ("settings", ruleset_id, parameter.name), parameter)


def settings_form(folder: LabFolder) -> SettingsForm:
    lab_file = lab_of(folder)
    lab = lab_file.lab
    rules = [name.lower() if name.lower() in built_in_ids() else name for name in lab.rules or DEFAULT_RULES]
    standards = tuple(({name: name for name in rules} | _built_in_standards()).items())
    own_scheme = {lab.scheme: lab.scheme} if lab.scheme else {}
    batch_schemes = (("", "Not chosen"), *(own_scheme | schemes(folder)).items())
    own = {
        FormField("name", "Name of the lab", "It heads each report."): lab.name,
        FormField("rules", "Standards to check", kind="several", needed=True, options=standards): ",".join(rules),
        FormField("records_from", "The exports are complete from", _RECORDS_FROM, "date"): str(lab.records_from or ""),
        FormField("scheme", "Batches are qualified by", kind="choice", options=batch_schemes): lab.scheme,
        FormField("paper", "Paper", kind="choice", options=_PAPER): lab.paper,
    }
    by_standard = {
        ruleset.short_title: [_of_standard(ruleset.id, parameter) for parameter in ruleset.settings]
        for ruleset in rulesets_of(folder, lab, lab_file.document)
    }
    of_lab = [LabSetting(field, value, (field.name,)) for field, value in own.items()]
    return SettingsForm(of_lab, by_standard, _of_tools(lab_file))


def _fault(setting: LabSetting, was: str, text: str) -> str:
    if setting.value not in (was, text):
        theirs = setting.field.words(setting.value)
        return f"This was changed to '{theirs}' elsewhere since you opened the page. Save again to keep yours."
    if not text:
        return "Choose at least one." if setting.field.needed else ""
    if setting.field.kind == "date" and not unambiguous_date(text):
        return "This should be a real date, written like 2026-03-31."
    try:
        if setting.parameter:
            setting.parameter.read(_as_saved(setting, text))
    except ValueError as fix:
        return f"This {fix}."
    return ""


def _as_saved(setting: LabSetting, text: str) -> str | list[str]:
    if setting.field.kind == "textarea":
        return text.split("\n")
    return parted(text) if setting.field.kind == "several" else text


def _tidied(text: str) -> str:
    """A browser changes the ends of lines."""
    return "\n".join(filter(None, map(str.strip, text.splitlines())))


def save_settings(folder: LabFolder, was: Mapping[str, str], now: Mapping[str, str]) -> None:
    """Write only what the user changed, by field name. A setting that is emptied goes back to its default."""
    was = {name: _tidied(text) for name, text in was.items()}
    changed = {name: text for name in was if (text := _tidied(now.get(name, ""))) != was[name]}
    with changing_lab(folder) as tree:
        settings = settings_form(folder).settings
        if changed.keys() - settings.keys():
            raise InputError("The standards were changed elsewhere since you opened the page. Look again, and save.")
        if faults := {name: why for name, text in changed.items() if (why := _fault(settings[name], was[name], text))}:
            raise FormError(faults)
        for name, text in changed.items():
            *above, key = settings[name].place
            if text:
                branch(tree, *above)[key] = _as_saved(settings[name], text)
            else:
                branch(tree, *above).pop(key, None)
