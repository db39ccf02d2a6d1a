"""What a CEDEN deliverable needs beyond its columns."""

import re
from collections import defaultdict
from decimal import Decimal
from functools import partial

from compliance.intake.apply.fields import FieldColumns
from compliance.intake.apply.joins import keyed, look_up, name_parents, of_parents
from compliance.intake.values import numbers
from compliance.intake.values.column import TextColumn
from compliance.intake.values.qc_codes import kind_of_code
from compliance.intake.values.spellings import codes, key, words

_SECOND = {"lcs": "lcsd", "ms": "msd", "sample": "duplicate"}
# What tells one field sample from another, in the version that names no parents.
_FIELD_SAMPLE = ("StationCode", "SampleDate", "CollectionTime", "CollectionDepth", "MatrixName")


def _letters(qa_codes: str) -> str:
    """Codes with no letter of ours are left out, since EUM would read as E, U and M."""
    known = words("ceden")["qa_codes"]
    codes = re.findall(r"\w+", qa_codes.upper())
    return " ".join(dict.fromkeys(filter(None, (known.get(c) or known.get(c.removeprefix("V")) for c in codes))))


def _read_flags(fields: FieldColumns) -> None:
    remarks, known = fields["detected"].map(str.upper), words("ceden")
    qa_codes, how = fields["qualifier"], [fields.how[name] for name in ("detected", "qualifier") if name in fields]
    trace = remarks.among(["DNQ"]) | qa_codes.each(lambda text: "DNQ" in re.findall(r"\w+", text.upper()))
    letters = remarks.map(lambda remark: known["letters"].get(remark, ""))
    letters = letters.combine(qa_codes.map(_letters), lambda a, b: b if a in b.split() else f"{a} {b}".strip())
    if how:
        fields.put("qualifier", letters, f"{' and '.join(how)}, as our letters")
    if "detected" in fields:
        no_value = remarks.among(known["no_value"])
        # A trace that was not estimated may be written as minus its limit.
        unnumbered = trace & (fields.parsed("result").value < 0)
        fields.columns["result"] = fields["result"].where(no_value, "NR").where(unnumbered, "DNQ")
        flags = fields["detected"].map(lambda remark: known["remarks"].get(remark.upper(), remark))
        fields.columns["detected"] = flags.where(no_value, "NR").where(trace & ~letters.each(_has_u), "DNQ")


def _has_u(letters: str) -> bool:
    return "U" in letters.split()


def _types(fields: FieldColumns) -> TextColumn:
    """Each row's kind of QC, or else its sample type."""
    planned = {code: choice.value for code, choice in fields.plan.sample_types.items()}
    kinds = {code: kind_of_code(code) or kind for code, kind in planned.items() if kind == "other"}
    return fields["sample_type"].map(lambda code: kinds.get(code) or planned.get(code, ""))


def _name_fractions(fields: FieldColumns, types: TextColumn) -> None:
    """Each fraction of the spikes and blanks is a study. If only one was spiked, it keeps the bare name."""
    fractions = fields.under("FractionName").map(
        lambda text: "" if codes("fraction").get(key(text)) == "none" else text
    )
    both = keyed([fields["method"], fields["analyte"]]).combine(fractions, lambda a, b: f"{a}\0{b}")
    spiked, found = defaultdict[str, set[str]](set), defaultdict[str, set[str]](set)
    for kinds, seen in ((["spike", "loq_spike"], spiked), (["spike", "loq_spike", "blank"], found)):
        for study, _, fraction in (text.partition("\0") for text in both.take(types.among(kinds)).counts()):
            seen[study].add(fraction)

    def suffix(text: str) -> str:
        study, _, fraction = text.partition("\0")
        return fraction if len(found[study]) > 1 and spiked[study] != {fraction} else ""

    if not (suffixes := both.map(suffix)).empty.all():
        fields.put("analyte_suffix", suffixes, "column 'FractionName'")


def _name_blank_matrix(fields: FieldColumns) -> None:
    """blankmatrix stands for whatever solid or tissue the batch's samples are."""
    blank = fields["matrix"].each(lambda text: key(text) == "blankmatrix")
    if blank.any():
        others = fields["matrix"].where(blank | fields["matrix"].each(lambda text: key(text) == "blankwater"), "")
        of_batch = look_up(fields["batch"], fields["batch"], others)
        fields.columns["matrix"] = fields["matrix"].where(blank & ~of_batch.empty, of_batch)


def _in_comment(label: str, comment: str) -> str:
    found = re.search(rf"\b{label}[ :=]*(<? ?-?\d+(?:\.\d+)?)", comment)
    return found[1] if found else ""


def _added(expected: str, native: str) -> str:
    whole, own = numbers.read_cell(expected), numbers.read_cell(native)
    if whole.kind != numbers.NUMERIC or own.kind != numbers.NUMERIC:
        return expected
    added = Decimal(whole.digits) - Decimal(own.digits)
    return str(added) if added > 0 else ""


def _read_qc(fields: FieldColumns, types: TextColumn) -> None:
    """The second lab replicate is a duplicate, and a matrix spike's expected value includes its parent's result."""
    again = fields.under("LabReplicate").among(["2", "3"]) & types.among(list(_SECOND))
    if again.any():
        seconds = types.map(lambda kind: _SECOND.get(kind, "")).where(~again, "")
        fields.put("qc_kind", seconds, "column 'LabReplicate', for the second of a pair")
    name_parents(fields, fields.under("EQuIS_Sample_ID").otherwise(fields.under("SampleID")))
    matrix_spikes, originals = types.among(["ms", "msd"]), types.among(["sample"]) & ~again
    children = matrix_spikes | types.among(["duplicate"]) | (again & types.among(["sample"]))
    if children.any():
        replicate = fields.under("Replicate").where(fields["sample_type"].among(["MS2"]), "2")
        place = keyed([*map(fields.under, _FIELD_SAMPLE), fields.under("CollectionDateTime"), replicate.otherwise("1")])
        ids = of_parents(fields, place.where(~originals, ""), place.where(~children, ""), fields["sample_id"])
        fields.put("parent_id", fields.text("parent_id").otherwise(ids), "the sample of the same station and time")
        results = fields["result"].where(fields["qualifier"].each(_has_u) | fields["detected"].among(["N", "No"]), "ND")
        native = of_parents(fields, fields["sample_id"].where(~originals, ""), fields["parent_id"], results)
        native = native.otherwise(of_parents(fields, place.where(~originals, ""), place.where(~children, ""), results))
        native = fields.text("parent_result").otherwise(native)
        fields.put("parent_result", native, fields.how.get("parent_result", "the result of that sample"))
        if "spike_level" in fields:
            added = fields["spike_level"].combine(native, _added).where(fields["units"].among(["%"]), "")
            fields.columns["spike_level"] = fields["spike_level"].where(matrix_spikes, added)
    for name, label in (("recovery", "PR"), ("rpd", "RPD")):
        comments = fields.under("LabResultComments").otherwise(fields.under("ResultComments"))
        if name not in fields and not (figures := comments.map(partial(_in_comment, label))).empty.all():
            fields.put(name, figures, f"'{label}' in the result's comments")


def finish_ceden(fields: FieldColumns) -> None:
    _read_flags(fields)
    _name_blank_matrix(fields)
    if "units" in fields:
        fields.columns["units"] = fields["units"].map(lambda unit: "%" if key(unit) == "%recovery" else unit)
    if "fraction" in fields.plan.decoded:  # only `qualify` reads it
        _read_qc(fields, _types(fields))
    else:
        _name_fractions(fields, _types(fields))
