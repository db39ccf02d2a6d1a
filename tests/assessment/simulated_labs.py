"""Synthetic labs that follow 40 CFR 136 Appendix B and TNI for four years, with their own arithmetic.

Each has one analyte and its own method. A lab may be given one fault.
"""

from dataclasses import dataclass, field
from datetime import date, timedelta
from decimal import ROUND_HALF_UP, Context
from random import Random
from statistics import mean, stdev

from dateutil.relativedelta import relativedelta
from scipy.stats import t as student

END = date(2026, 12, 31)
HABITS = (
    "plain", "drifts", "rarely used", "solid", "raises level", "changes method", "adds instrument", "scraps one",
    "edits LOQ", "gains sensitivity", "loses a spike", "dirty blanks", "exports QC only",
)  # fmt: skip
FAULTS = (
    "one day", "four spikes", "low first MDL", "low recovery", "kept", "lowered", "too few", "low LOQ", "year skipped",
    "early samples", "missed quarter", "old MDL after change", "level with no study", "missed quarter, then change",
    "edit in place of verifying", "lost spikes ignored",
)  # fmt: skip
TABLES = ("every date", "last dates", "today's", "today's, undated")


def days(count):
    return timedelta(count)


def months(count):
    return relativedelta(months=count)


def two_figures(value):
    return float(Context(2, ROUND_HALF_UP).create_decimal(f"{value:.12g}"))


def quarter_starts(after):
    starts = (date(year, month, 1) for year in range(after.year, END.year + 1) for month in (1, 4, 7, 10))
    return [start for start in starts if start > after]


@dataclass
class Planted:
    rule: str
    shows_from: date
    last_day: date  # the finding stays for as long as this day is in the window
    needs_from: date = date.max  # an export that begins later cannot show it


@dataclass
class SimulatedLab:
    seed: int
    habit: str = "plain"
    fault: str = ""
    rows: list = field(default_factory=list)
    limits: list = field(default_factory=list)
    events: list = field(default_factory=list)
    planted: list = field(default_factory=list)

    def __post_init__(self):
        self.random = random = Random(f"{self.seed} {self.habit} {self.fault}")
        self.method = f"{self.fault or self.habit} {self.seed}"
        self.instruments = ["A", "B"][: 2 if self.habit == "scraps one" else random.choice((1, 2))]
        self.level, self.scatter, self.recovery = 0.5, 0.04, 1.0
        self.detected_blanks = random.choice((1, 0.3, 0))
        self.blank_mean = 0.004
        # Each of these is a choice that the regulation leaves to the lab, and that no setting declares.
        self.recent_blanks, self.highest_blank, self.ranks_numeric = (random.random() < 0.3 for _ in range(3))
        self.rounding_up = random.choice((1, 1, 1.3))
        self.says_when_calculated = random.random() < 0.3
        self.since = self.began = date(2022, 9, 1) + days(random.randrange(150))
        self._initial_study(self.since, self.fault)
        self._live()
        if self.fault == "level with no study":
            first = self.planted[0].last_day
            run = [r for r in self.rows if r["spike_level"] == self.level and r["analysis_date"] <= first + days(92)]
            if len(run) >= 7:  # the spikes for its verification happened to make a study in time
                self.planted = []

    def _run(self, day, instrument, *kinds, **more):
        random = self.random
        for kind in (kind for kind in kinds if kind != "sample" or self.habit != "exports QC only"):
            level = round(self.level * random.uniform(0.96, 1.04), 3) if self.habit == "solid" else self.level
            result = {
                "spike": level * (self.recovery + self.scatter * max(-2, min(2, random.gauss()))),
                "blank": random.gauss(self.blank_mean, 0.008 + self.blank_mean / 4)
                if random.random() < self.detected_blanks
                else None,
                "sample": 3.0,
            }[kind]
            self.rows.append({
                "method": self.method, "sample_type": kind, "sample_id": f"{kind} {len(self.rows)}",
                "result": "ND" if result is None else round(result, 4), "spike_level": level if kind == "spike" else "",
                "instrument": instrument, "batch": f"{instrument} {day}", "prep_date": day, "analysis_date": day,
            } | more)  # fmt: skip

    def _results(self, kind, until):
        first = max(until - months(24), self.since)
        rows = [r for r in self.rows if r["sample_type"] == kind and first <= r["analysis_date"] <= until]
        rows = [r for r in rows if kind == "blank" or abs(r["spike_level"] / self.level - 1) < 0.1]
        rows = [r for r in rows if kind == "blank" or r["result"] != "ND"]
        return sorted(rows, key=lambda r: (r["analysis_date"], r["sample_id"]))

    def _calculate(self, until, *, initial):
        """The MDL by section 2(d), and the blanks behind it."""
        spikes, blanks = [r["result"] for r in self._results("spike", until)], self._results("blank", until)
        if self.recent_blanks and not initial:
            blanks = max(blanks[-50:], [r for r in blanks if r["analysis_date"] >= until - months(6)], key=len)
        numeric = sorted(r["result"] for r in blanks if r["result"] != "ND")
        if len(numeric) == len(blanks) and not (self.ranks_numeric and len(blanks) >= 100):
            from_blanks = max(mean(numeric), 0) + student.ppf(0.99, len(numeric) - 1) * stdev(numeric)
        else:
            from_top = len(blanks) - int(len(blanks) * 0.99 + 0.5) if len(blanks) >= 100 else 0
            from_top = 0 if self.highest_blank and len(numeric) < len(blanks) else from_top
            from_blanks = numeric[-1 - from_top] if len(numeric) > from_top else 0
        return max(student.ppf(0.99, len(spikes) - 1) * stdev(spikes), from_blanks), numeric, len(blanks)

    def _adopt(self, day, mdl, calculated, loq=None):
        stated = calculated if self.says_when_calculated else ""
        limits = {"mdl": two_figures(mdl), "loq": loq or 2 * self.level, "spike_level": self.level, "low_cal": 0.25}
        self.limits.append({"effective_from": day, "calculated_on": stated, "verified": [], **limits})

    def _plant(self, rules, day, last_day=None, needs_from=date.max):
        self.planted += [Planted(rule, day, last_day or day, needs_from) for rule in rules.split()]

    def _whole_from(self, day):
        """An export from this day holds all that a calculation of that day could use."""
        return max(day - months(24), self.began - days(92))

    def _initial_study(self, start, fault=""):
        self.recovery = 0.4 if fault == "low recovery" else 1.0
        for n in range(4 if fault == "four spikes" else 8):
            day = start + days(0 if fault == "one day" else n)
            self._run(day, self.instruments[n % len(self.instruments)], "spike", "blank")
        self.recovery, calculated = 1.0, start + days(8)
        self.last_verified = day = calculated + days(self.random.randrange(3))
        mdl = self._calculate(calculated, initial=True)[0] * (0.7 if fault == "low first MDL" else 1)
        self._adopt(day, mdl, calculated, loq=0.3 if fault == "low LOQ" else None)
        found_by = {
            "four spikes": "epa-mdl/initial-study tni-v1m4/initial-study",
            "one day": "epa-mdl/initial-study tni-v1m4/initial-study",
            "low recovery": "tni-v1m4/initial-study",
            "low first MDL": "epa-mdl/initial-mdl",
        }
        self._plant(found_by.get(fault, ""), day, needs_from=self._whole_from(day))

    def _verify(self, day, fault):
        calculated = day - days(self.random.randrange(31) if not fault else 0)
        calculated = max(calculated, self.since + days(8))
        for n in range(0 if fault == "too few" else 7 - len(self._results("spike", calculated))):
            self._run(calculated - days(n), self.instruments[0], "spike", "blank")
        mdl, numeric, blanks = self._calculate(calculated, initial=False)
        old = self.limits[-1]
        may_keep = 0.5 <= mdl / old["mdl"] <= 2 and sum(blank > old["mdl"] for blank in numeric) < 0.03 * blanks
        if fault in ("kept", "lowered", "too few"):
            # A kept MDL has 30 days in which to be changed.
            self._plant(
                "epa-mdl/past-verification", day + days(31 if fault == "kept" else 0), day, self._whole_from(day)
            )
        if fault == "lost spikes ignored":
            self._plant("epa-mdl/spike-failure-rate", day + days(31), day, self._whole_from(day))
        if fault == "lowered":
            self._adopt(day, min(mdl, old["mdl"]) * 0.5, calculated)
        elif fault == "low LOQ":
            self._plant("tni-v1m4/past-loq", day, day - days(1))
            self._adopt(day, mdl, calculated)
        elif fault in ("kept", "too few") or (may_keep and self.random.random() < 0.7):
            old["verified"].append(day)
        else:
            self._adopt(day, mdl * self.rounding_up, calculated)
        self.last_verified = day

    def _quarter(self, start, number):
        if self.habit == "drifts":
            self.scatter = self.random.choice((0.01, 0.04, 0.12))
        if self.habit == "dirty blanks":
            self.blank_mean = self.random.choice((0.004, 0.004, 0.05, 0.12))
        if self.fault == "lost spikes ignored":
            self._run(start + days(3), "A", "spike", result="ND")
        if self.fault == "kept":
            self.scatter = 0.24
        if (self.habit == "rarely used" and number % 5) or (self.fault == "too few" and number != 6):
            return
        for instrument in self.instruments:
            if self.fault.startswith("missed quarter") and number == 4:
                end = start + months(3) - days(1)
                self._plant("epa-mdl/quarterly-spikes tni-v1m4/quarterly-loq", end + days(1), start, start)
                self._run(start + days(20), instrument, "blank", "sample")
                continue
            for n, offset in enumerate(sorted(self.random.sample(range(55), 8))):
                self._run(start + days(offset), instrument, "blank", "sample", *["spike"] * (n in (2, 6)))

    def _change(self, day):
        """What happens once, late in a quarter."""
        if self.habit == "raises level":
            self.level = 1.0
            self._initial_study(day)
        elif self.habit == "loses a spike":
            self._run(day, "A", "spike", result="ND")
            self._run(day, "A", "blank", "sample", qualifier="Q")
            action = {"batch": f"A {day}", "action": "raise_level", "reason": "The response has fallen"}
            self.events.append({"kind": "corrective_action", "date": day, "method": self.method, **action})
            self.level = 1.0
            self._initial_study(day + days(2))
        elif self.habit == "edits LOQ":
            edit = {"effective_from": day, "calculated_on": "", "verified": [], "loq": 2.0, "edit": True}
            self.limits.append(self.limits[-1] | edit)
        elif self.habit == "gains sensitivity":
            self.since, self.scatter = day, 0.01
            self.events.append({"kind": "sensitivity_changed", "date": day, "method": self.method})
        elif self.fault == "level with no study":
            self.level, first = 0.25, day + days(1)
            for offset in (1, 2):
                self._run(day + days(offset), "A", "spike")
            self.instruments = ["A"]
            self._plant("epa-mdl/new-level", first + days(93), first, first - months(3))
        elif self.habit == "changes method" or self.fault in ("old MDL after change", "missed quarter, then change"):
            self.since, self.scatter = day, 0.015
            self.events.append({"kind": "method_changed", "date": day, "method": self.method})
            if self.fault == "old MDL after change":
                self._run(day + days(1), "A", "sample")
                self._plant("epa-mdl/method-change", day + days(1), day + days(1), day)
                day += days(25)
            self._initial_study(day)
        elif self.habit == "scraps one":
            self.instruments = ["A"]
        elif self.habit == "adds instrument" or self.fault == "early samples":
            self.instruments.append("C")
            self.events.append({"kind": "instrument_added", "date": day, "method": self.method, "instrument": "C"})
            if self.fault:
                self._run(day, "C", "sample")
                self._plant("epa-mdl/new-instrument", day + days(15), day, day)
            for offset in (16, 18):
                self._run(day + days(offset), "C", "spike", "blank")

    def _live(self):
        change_in, verifications = self.random.randrange(5 if "then" in self.fault else 3, 11), 0
        for number, start in enumerate(quarter_starts(self.last_verified)):
            self._quarter(start, number)
            due = self.last_verified + months(12) - days(self.random.randrange(20))
            faulty = verifications == {"too few": 2, "year skipped": 1}.get(self.fault, 0)
            if faulty and self.fault == "year skipped":
                due = max(date(self.last_verified.year + 2, 1, 20), self.last_verified + months(14))
            if self.fault == "edit in place of verifying" and verifications == 2:
                if start <= due < start + months(3) and not self.planted:
                    self.limits.append(
                        self.limits[-1]
                        | {"effective_from": due, "calculated_on": "", "verified": [], "loq": 2.0, "edit": True}
                    )
                    self._plant("epa-mdl/recalculation", self.last_verified + months(13) + days(1), END)
            elif due < start + months(3):
                if faulty and self.fault == "year skipped":
                    self._plant("epa-mdl/verification-gaps", due)
                    self._plant("tni-v1m4/tabulation-gaps", due)
                self._verify(max(due, start), self.fault if faulty else "")
                verifications += 1
            elif number >= change_in:
                self._change(start + days(60))
                change_in = 99

    def limits_table(self, as_of, table):
        """As it stood on that day, kept in one of the ways in TABLES."""
        rows = []
        for limits in (limits for limits in self.limits if limits["effective_from"] <= as_of):
            verified = [day for day in limits["verified"] if day <= as_of]
            done = verified if limits.get("edit") else [limits["effective_from"], *verified]
            row = {name: value for name, value in limits.items() if name not in ("verified", "edit")}
            row |= {"method": self.method, "last_verified": max(verified, default="")}
            if table == "every date":
                row["verified_on"] = "; ".join(map(str, done))
            elif table != "last dates":
                earlier = rows.pop() if rows else {}
                row["last_verified"] = max(done, default=earlier.get("last_verified"))
                row["calculated_on"] = ""
                if table == "today's, undated":
                    row["effective_from"] = ""
                elif limits.get("edit"):
                    row["effective_from"] = earlier["effective_from"]
            rows.append(row)
        return rows
