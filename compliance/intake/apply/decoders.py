"""What a public format needs beyond its columns."""

from compliance.intake.apply.ceden import finish_ceden
from compliance.intake.apply.equis import finish_equis
from compliance.intake.apply.fields import FieldColumns
from compliance.intake.apply.joins import of_parents
from compliance.intake.apply.usgs import finish_nwis, finish_portal
from compliance.intake.field_names import ALL_FIELDS
from compliance.intake.open.grid import SheetCells


def _finish_esdat(fields: FieldColumns) -> None:
    """A duplicate's parent may be another client's sample, which is listed as QC."""
    if "work_order" in fields and fields["batch"].empty.all() and fields["prep_batch"].empty.all():
        # Version 2e has no batches. A report's QC is that of its samples.
        fields.put("batch", fields["work_order"], fields.how["work_order"])
        if "batch" in fields.plan.decoded:
            fields.note("report_is_batch")
    parents = fields.text("parent_id")
    if not parents.empty.all():
        with_units = fields["result"].combine(fields.text("units"), lambda result, units: f"{result} {units}".strip())
        results = with_units.where(fields["detected"].among(["<"]), "ND").where(fields["result"].empty, "")
        native = of_parents(fields, fields["sample_id"], parents, results)
        # A matrix spike that is given as its recovery needs no parent.
        fields.put("parent_result", native.where(fields["units"].among(["%", "-"]), ""), "the parent sample's result")


def decode(fields: FieldColumns, grid: SheetCells) -> None:
    plan = fields.plan
    if plan.decoder == "nwis":
        finish_nwis(fields, grid.head)
    else:
        finish = {"equis": finish_equis, "portal": finish_portal, "ceden": finish_ceden, "esdat": _finish_esdat}
        finish[plan.decoder](fields)
    for name in fields.columns.keys() - set(plan.decoded):
        del fields.columns[name]
        for kept in (fields.how, fields.labels, fields.indexes, fields.header_units):
            kept.pop(name, None)
    # A column counts as read only if a field that remains came from it.
    unused = {choice.value for name, choice in plan.columns.items() if name in ALL_FIELDS and name not in fields}
    fields.used -= unused - set(fields.indexes.values())
    for name in fields.how:
        fields.how[name] += f" ({plan.format})"
