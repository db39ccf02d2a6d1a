"""Makes a report's proposals into changes to the lab's own rows."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from datetime import date
from decimal import ROUND_CEILING, Decimal

from compliance.base.errors import InputError
from compliance.base.wording import long_date, plain, unit_sign
from compliance.folder.forms import FormError
from compliance.folder.kept_report import KeptReport, kept_reports, report_of
from compliance.folder.limits.adopted import Adopted, AdoptedStudy, keeping
from compliance.folder.limits.changes import Change
from compliance.folder.limits.columns import START
from compliance.folder.limits.effects import study_words
from compliance.folder.limits.proposals import Proposal
from compliance.folder.limits.saving import Saving, prepare, sound_table
from compliance.folder.limits.studies import in_force
from compliance.folder.limits.table import Table
from compliance.folder.limits.values import Cells, number_of, verified_days
from compliance.folder.store import WRITING, ChangedMeanwhile, LabFolder

FIGURES = (3, 2, 1)  # significant figures that an MDL may be rounded up to


@dataclass(frozen=True)
class Terms:
    """What the lab decides, which a report cannot."""

    chosen: Collection[int]  # places in the offers
    effective_from: date | None  # of the new MDLs
    approver: str = ""
    figures: int | None = None  # None takes each MDL as the report proposes it
    new_loqs: Mapping[int, str] = field(default_factory=dict)  # by place, as typed


def report_to_adopt(folder: LabFolder, day: str | None, today: date) -> KeptReport | None:
    """The report of that day. With none given, the latest that can be adopted, or else the latest."""
    if day:
        return report_of(folder, day)
    reports = kept_reports(folder)
    return min(reports, key=lambda report: (report.making.as_of > today, report.stale), default=None)


def rounded_up(value: float, figures: int) -> str:
    number = Decimal(plain(value))
    for _ in range(2):  # again, because 0.0996 gains a digit
        number = number.quantize(Decimal(1).scaleb(number.adjusted() - figures + 1), ROUND_CEILING)
    return f"{number:f}"


def new_mdl(offer: Proposal, figures: int | None) -> str:
    """Empty where the MDL is kept."""
    if offer.mdl is None or offer.exact_mdl is None:
        return ""
    return rounded_up(offer.exact_mdl, figures) if figures else plain(offer.mdl)


def reaches_loq(offer: Proposal, figures: int | None) -> bool:
    mdl = number_of(new_mdl(offer, figures)) or (offer.old_mdl and Decimal(plain(offer.old_mdl)))
    return bool(mdl and offer.loq and mdl >= Decimal(plain(offer.loq)))


class Adoption:
    """Raises InputError if the report cannot be adopted."""

    def __init__(self, report: KeptReport, today: date) -> None:
        self.report, self.as_of = report, report.making.as_of
        if self.as_of > today:
            raise InputError(
                f"This report is as of {long_date(self.as_of)}, which has not come yet. To adopt it would record a "
                "verification that has not happened. Run the check as of today, and adopt that."
            )
        if report.stale:
            raise InputError("The lab's files have changed since this report was made. Run the check again.")
        self.stamp = f"{report.making.stamp} {report.making.made.isoformat()}"
        self.table, proposals = sound_table(Table(report.folder, today)), report.proposals()
        self.table.studies = [each.study | {"units": each.units} for each in proposals]
        self.held = [each for each in proposals if each.decision == "hold"]
        kept = [each for each in proposals if each.decision == "keep" and not self._is_recorded(each)]
        self.offers = [each for each in proposals if each.mdl is not None] + kept

    def _is_recorded(self, offer: Proposal) -> bool:
        _, values = self._row(offer, self.as_of)
        return self.as_of.isoformat() in {values.get(START), *verified_days(values)}

    def _row(self, offer: Proposal, day: date) -> tuple[Cells, Cells]:
        """The text and the values of the study's row on that day, with the study's names in full."""
        row = in_force(self.table.by_study.history(offer.study), day)
        if not row or not row.now:
            return {}, {}
        values = {"units": offer.units} | row.values | offer.study
        return offer.study | {"units": values["units"]} | row.now, values

    @property
    def usual_terms(self) -> Terms:
        ticked = [place for place, offer in enumerate(self.offers) if not reaches_loq(offer, None)]
        return Terms(ticked, self.table.today)

    def prepare(self, terms: Terms) -> tuple[Saving, Adopted]:
        """Raises FormError for terms that cannot be met. It changes the table in memory, so call it once."""
        chosen = {place: offer for place, offer in enumerate(self.offers) if place in terms.chosen}
        if faults := self._faults(chosen, terms):
            raise FormError(faults)
        changes = [(offer, self._change(offer, terms, _loq(terms, place))) for place, offer in chosen.items()]
        before = [self._row(offer, change.day or self.as_of) for offer, change in changes]
        saving = prepare(self.table, [change for _, change in changes])
        studies = [
            AdoptedStudy(offer.reason, change.kind == "new_limits", *old, *self._row(offer, change.day or self.as_of))
            for (offer, change), old in zip(changes, before, strict=True)
        ]
        headers = self.table.file.headers_for(study.new_text for study in studies)
        return saving, Adopted(self.as_of, terms.approver, headers, self.table.file.separator, studies)

    def _faults(self, chosen: Mapping[int, Proposal], terms: Terms) -> dict[str, str]:
        faults = {} if chosen else {"change": "Tick at least one study."}
        if any(offer.mdl for offer in chosen.values()) and (terms.effective_from or date.min) < self.as_of:
            faults[START] = f"Give a day on or after {long_date(self.as_of)}, when these MDLs were worked out."
        for place, offer in chosen.items():
            mdl, typed = new_mdl(offer, terms.figures), _loq(terms, place)
            if mdl and (typed or reaches_loq(offer, terms.figures)) and (number_of(typed) or 0) <= Decimal(mdl):
                amount = f"{mdl} {unit_sign(offer.units)}".strip()
                faults[f"loq-{place}"] = (
                    f"{study_words(offer.study)}: an MDL of {amount} needs an LOQ above it. Give one, or untick it."
                )
        return faults

    def _change(self, offer: Proposal, terms: Terms, loq: str) -> Change:
        if not (mdl := new_mdl(offer, terms.figures)):
            return Change("verification", offer.study, self.as_of)
        fields = {"mdl": mdl}
        if offer.mdl_s:
            fields["mdl_s"] = plain(offer.mdl_s)  # never rounded up: a new instrument is compared with it
        if offer.spike_level:
            fields["spike_level"] = plain(offer.spike_level)
        if loq:
            fields["loq"] = loq
        if terms.effective_from == self.as_of:
            fields["last_verified"] = self.as_of.isoformat()
        # So that rows which were run between the report and the effective date are not held against this MDL.
        if offer.calculated_on or terms.effective_from != self.as_of:
            fields["calculated_on"] = (offer.calculated_on or self.as_of).isoformat()
        return Change("new_limits", offer.study, terms.effective_from, fields, offer.units)


def _loq(terms: Terms, place: int) -> str:
    """1,250 is left as it is, and so refused: it could be either of two numbers."""
    typed = terms.new_loqs.get(place, "").strip()
    whole, comma, rest = typed.partition(",")
    return f"{whole}.{rest}" if comma and (len(rest) != 3 or whole == "0") else typed


def adopt(report: KeptReport, seen_stamp: str, terms: Terms, today: date) -> str:
    """Gives the name under which the record of it is kept."""
    with WRITING:
        adoption = Adoption(report, today)
        if adoption.stamp != seen_stamp:
            raise ChangedMeanwhile("The proposal has changed since this page was opened. Look at it again.")
        saving, adopted = adoption.prepare(terms)
        with keeping(report.folder, adopted) as name:
            saving.commit()
    return name
