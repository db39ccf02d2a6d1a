"""Builds small synthetic batches."""

import pandas as pd

import compliance

LIMITS = {"analyte": "Lead", "units": "ug/L", "mdl": "0.1", "loq": "0.3", "report_code": "DLDQC"}


def frame(rows):
    return pd.DataFrame(rows, dtype=object).fillna("")


def batch(*results, **shared):
    """A result is its text, or a mapping of its fields."""
    usual = {"analyte": "Lead", "units": "ug/L"} | shared
    return frame([usual | (result if isinstance(result, dict) else {"result": result}) for result in results])


def limits(*rows, **shared):
    return frame([LIMITS | shared | row for row in rows or ({},)])


def shown(result):
    """Each row as it would be printed, such as '<0.1 U' or '0.2 bn'. An unassigned row is empty."""
    rows = result.rows
    return (rows["assigned_remark"] + rows["assigned_value"] + " " + rows["assigned_codes"]).str.strip().tolist()


def qualified(*arguments, **options):
    return shown(compliance.qualify(*arguments, **options))
