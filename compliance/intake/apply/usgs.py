"""What the Water Quality Portal, USGS Samples and NWIS formats need beyond their headers."""

import re

import numpy as np

from compliance.base.wording import counted
from compliance.intake.apply.fields import FieldColumns
from compliance.intake.open.sheet import Line
from compliance.intake.values.column import TextColumn
from compliance.intake.values.numbers import read_numbers
from compliance.intake.values.spellings import codes, key, words
from compliance.intake.values.units import canonical, is_unit

_CENSORING = "<"
_UNDETECTED = re.compile(r"\W*(no[nt][ -]?detect|(below|less than) .*(detect|reporting))", re.IGNORECASE)


def _level_code(name: str) -> str:
    usgs = words("usgs")
    known = {key(other): code for code, level in usgs["levels"].items() for other in (code, *level["names"])}
    return _CENSORING if key(name) in map(key, usgs["censoring"]) else known.get(key(name), name.upper())


def _levels(fields: FieldColumns) -> TextColumn:
    """Put each row's report level under the limit that it is, and return the level that censors a non-detect."""
    mdl = loq = code = censoring = any_level = fields[""]
    limits = {name: level["limit"] for name, level in words("usgs")["levels"].items()}
    limits |= {name.upper(): limit for limit, names in words("usgs")["other_levels"].items() for name in names}
    pairs = [("level_type", "level"), ("second_level_type", "second_level")]
    pairs = [pair for pair in pairs if pair[0] in fields and pair[1] in fields]
    for kind, value in pairs:
        found, level = fields.text(kind).map(_level_code), fields[value]
        limit = found.map(lambda name: limits.get(name, ""))
        mdl, loq = mdl.where(limit.among(["mdl"]), level), loq.where(limit.among(["loq"]), level)
        censoring = censoring.where(found.among([_CENSORING]), level)
        any_level = any_level.otherwise(level)
        # Of two levels, the reporting level is the one that the lab reports by.
        code = code.where(~found.among(["", _CENSORING]) & (code.empty | limit.among(["loq"])), found)
    if pairs:
        values, kinds = (" and ".join(fields.how[pair[side]] for pair in pairs) for side in (1, 0))
        fields.put("mdl", mdl, f"{values}, where it is a detection level")
        fields.put("loq", loq, f"{values}, where it is a reporting level")
        fields.put("report_code", code, kinds)
    return censoring.otherwise(any_level)


def _letters(comment: str) -> str:
    """The lab's letters, from '[n - below the...]' or from phrases that are run together."""
    if marked := re.findall(r"\[(\S) - ", comment):
        return "".join(marked)
    places = {letter: comment.lower().find(phrase) for letter, phrase in words("usgs")["value_qualifiers"].items()}
    return "".join(sorted((letter for letter in places if places[letter] >= 0), key=places.__getitem__))


def _condition(text: str) -> str:
    """The portal has many conditions. Those that neither censor nor detect say nothing here."""
    if key(text) in codes("detected"):
        return text
    return "Not Detected" if _UNDETECTED.match(text) else ""


def finish_portal(fields: FieldColumns) -> None:
    censoring = _levels(fields)
    if "comment" in fields:
        letters = fields["comment"].map(_letters).combine(fields.text("qualifier"), lambda a, b: f"{a} {b}".strip())
        how = " and ".join(filter(None, (f"the phrases in {fields.how['comment']}", fields.how.get("qualifier"))))
        fields.put("qualifier", letters, how)
    if "detected" in fields:
        fields.columns["detected"] = fields["detected"].map(_condition)
        below = fields["detected"].each(lambda text: codes("detected").get(key(text)) == "nondetect")
        written = censoring.map(lambda level: f"<{level}" if level[:1] in tuple(".0123456789") else "")
        trace = fields["detected"].each(lambda text: codes("detected").get(key(text)) == "below_loq")
        if trace.any():  # the limit may be repeated as the result
            repeated = trace & (fields.parsed("result").value == read_numbers(censoring).value)
            fields.columns["result"] = fields["result"].where(repeated, "")
        below |= trace & (fields["mdl"].empty | ~fields["loq"].empty)
        fields.less_than = written.where(trace & ~fields["loq"].empty, fields["loq"])
        fields.less_than = fields.less_than.where(~(below & fields["result"].empty), "")
    # Surrogate recoveries and saturations are listed among the results, but have no limits to be judged by.
    if (percent := fields["units"].among(["%"]) & censoring.empty).any():
        fields.set_aside = percent
        fields.note("percentages", count=counted(int(percent.sum()), "percentage"))
    for name in ("units", "limit_units"):
        if "speciation" in fields and name in fields:
            fields.columns[name] = fields[name].combine(
                fields["speciation"],
                lambda unit, basis: f"{unit} {basis}" if basis and is_unit(f"{unit} {basis}") else unit,
            )
            fields.how[name] += f", with {fields.how['speciation']}"


def _described_unit(description: str) -> str:
    last = description.rpartition(", ")[2]
    return canonical(last) if is_unit(last) else ""


def _whole_results_letters(fields: FieldColumns) -> TextColumn:
    """In the layout with one row for each qualifier, every row of a result gets all of its letters."""
    result = fields["sample_id"].combine(fields["parameter"], lambda a, b: f"{a}\t{b}").compact()
    letters, qualifier = dict[int, set[str]](), fields["qualifier"]
    for row in np.flatnonzero(~qualifier.empty):
        letters.setdefault(result.codes[row], set()).add(qualifier.texts[qualifier.codes[row]])
    joined = TextColumn.listing(["".join(sorted(letters.get(code, ()))) for code in range(len(result.values))])
    return joined.take(result.codes).where(fields["sample_id"].empty, qualifier)


def finish_nwis(fields: FieldColumns, above: list[Line]) -> None:
    usgs = words("usgs")
    _levels(fields)
    if "detected" in fields:
        fields.columns["detected"] = fields["detected"].map(lambda remark: usgs["remarks"].get(remark, "Y"))
    if "description" in fields and "units" not in fields:
        fields.put("units", fields["description"].map(_described_unit), f"the end of {fields.how['description']}")
    legend = (re.fullmatch(r"#\s+P?(\d{5})\s+- (.+)", line[0].strip()) for line in above if line)
    if (units := {found[1]: _described_unit(found[2]) for found in legend if found}) and "units" not in fields:
        found = fields["parameter"].map(lambda code: units.get(code, ""))
        fields.put("units", found, "the list of parameters above the headers")
    if fields.sheet.find("val_qual_cd") is not None and "sample_id" in fields and "qualifier" in fields:
        fields.put(
            "qualifier", _whole_results_letters(fields), f"{fields.how['qualifier']}, over all of a result's rows"
        )
