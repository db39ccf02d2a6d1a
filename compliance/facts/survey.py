"""An interlaboratory survey's studies, and the sheet of `pql`."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, fields
from itertools import compress
from typing import Any

import numpy as np
import pandas as pd

from compliance.base.compare import Flags, Floats, Ints, above, equal
from compliance.base.errors import Problems
from compliance.base.wording import listed, name_key
from compliance.facts.procedures import SurveyProcedure
from compliance.facts.sheet import FactColumn, Facts, FactSheet, RowSet
from compliance.intake.values.units import factor
from compliance.limits.pql import Quantitation, quantitation

_NAMES_SHOWN = 12


@dataclass(frozen=True)
class SurveyStudy:
    """One analyte by one method. The arrays are for each of its rows, by rising MDL, in the study's units."""

    method: str
    analyte: str
    units: str
    rows: Ints  # places in the survey table
    labs: list[str]  # "" where not named
    mdl: Floats
    spike_level: Floats
    low_cal: Floats
    use: np.ndarray  # used, duplicate, no_mdl or overspiked
    figures: Quantitation

    @property
    def kept(self) -> Flags:
        return self.use == "used"

    @property
    def n_labs(self) -> int:
        return int(self.kept.sum())


def survey_studies(table: pd.DataFrame, wanted: Flags, procedure: SurveyProcedure) -> list[SurveyStudy]:
    texts = {name: np.array(table[name].tolist(), dtype=object) for name in ("method", "analyte", "lab", "units")}
    amounts = table[["mdl", "spike_level", "low_cal"]].to_numpy(float)
    places_of: dict[tuple[str, str], list[int]] = {}
    for place in np.flatnonzero(wanted).tolist():
        places_of.setdefault((texts["method"][place], texts["analyte"][place]), []).append(place)

    def where(place: int) -> str:
        return f"{table['file'].iloc[place]}, row {table['row'].iloc[place]}"

    problems, studies = Problems(), []
    for method, analyte in sorted(places_of, key=lambda key: [name.casefold() for name in key]):
        rows = np.array(places_of[method, analyte])
        units = _commonest(texts["units"][rows].tolist())
        factors = np.array([factor(own, units) for own in texts["units"][rows]], dtype=float)
        for place in rows[np.isnan(factors)].tolist():
            problems.add(
                f"{where(place)}: {analyte} is in '{texts['units'][place]}', which cannot be converted to the other "
                f"laboratories' '{units}'. Correct the units."
            )
        values = amounts[rows] * factors[:, None]
        order = np.lexsort((texts["lab"][rows].astype(str), values[:, 0]))
        rows, values = rows[order], values[order]
        labs, (mdl, spike, low_cal) = texts["lab"][rows].tolist(), values.T

        repeated, first_of = np.zeros(len(rows), bool), dict[str, int]()
        for index, lab in enumerate(labs):
            if lab and not np.isnan(mdl[index]) and (first := first_of.setdefault(name_key(lab), index)) != index:
                repeated[index], pair = True, values[[first, index]]
                if not (equal(*pair) | np.isnan(pair).all(axis=0)).all():
                    problems.add(
                        f"{where(rows[first])} and {where(rows[index])}: laboratory '{lab}' has two sets of figures "
                        f"for {analyte}. Each laboratory counts once, so keep one."
                    )
        causes = [repeated, np.isnan(mdl), above(spike, procedure.highest_spike_ratio * mdl)]
        use = np.select(causes, ["duplicate", "no_mdl", "overspiked"], "used")
        kept = use == "used"
        figures = quantitation(mdl[kept], spike[kept], low_cal[kept], procedure.rdl_factor, procedure.rql_factor)
        studies.append(SurveyStudy(method, analyte, units, rows, labs, mdl, spike, low_cal, use, figures))
    problems.raise_any()
    return studies


def _commonest(units: list[str]) -> str:
    tally = Counter(filter(None, units))
    return min(tally, key=lambda unit: (-tally[unit], unit), default="")


def survey_sheet(studies: Sequence[SurveyStudy]) -> FactSheet:
    def each(values: Any) -> Floats:
        return np.array(list(values), dtype=float)

    def rows_with(use: str) -> RowSet:
        rows = [study.rows[study.use == use] for study in studies]
        return RowSet(np.repeat(np.arange(len(rows)), [len(own) for own in rows]), np.concatenate(rows))

    def labs_with(study: SurveyStudy, use: str) -> list[str]:
        return [lab for lab, own in zip(study.labs, study.use, strict=True) if own == use]

    kept, dropped = (each((study.use == use).sum() for study in studies) for use in ("used", "overspiked"))
    # Rows with no name might all be one laboratory's, and a row with no spiking level might be over the ratio.
    # One with no lowest standard adds nothing to that median, which could then rest on a single laboratory.
    complete = [study.kept & ~np.isnan(study.spike_level + study.low_cal) for study in studies]
    whole = each(own.sum() for own in complete)
    named = each(sum(map(bool, compress(study.labs, own))) for study, own in zip(studies, complete, strict=True))
    wanting = FactColumn.text(np.where(whole < kept, 0, -1), ["survey_levels"])
    unscreened = each(np.isnan(study.spike_level[study.kept]).sum() for study in studies)
    no_labs = FactColumn.text(np.where(kept == 0, 0, -1), ["survey_mdls"])
    names = {key: FactColumn.of_texts([getattr(study, key) for study in studies]) for key in ("method", "analyte")}
    facts: Facts = {
        **names,
        "units": FactColumn.of_texts([study.units for study in studies]),
        "n_labs": FactColumn(np.maximum(named, np.minimum(whole, 1)), kept, lacks=wanting),
        "overspiked_labs": FactColumn(dropped, dropped + unscreened),
        "overspiked_names": FactColumn.of_texts(
            [listed([lab for lab in labs_with(study, "overspiked") if lab], _NAMES_SHOWN) for study in studies]
        ),
        **{
            figure.name: FactColumn(each(getattr(study.figures, figure.name) for study in studies), lacks=no_labs)
            for figure in fields(Quantitation)
        },
        "rows:labs": lambda: rows_with("used"),
        "rows:overspiked_labs": lambda: rows_with("overspiked"),
    }
    return FactSheet("survey", len(studies), {"survey": lambda: facts}, names, of_studies=True)
