"""How often `check` fails a faultless lab, or misses a planted fault.

    python -m tests.benchmarks.simulate_labs [--labs 1000] [--seed 0]

The labs are synthetic, and work out their own MDLs: see tests/assessment/simulated_labs.py.
"""

import argparse
from collections import Counter, defaultdict
from datetime import date

from tests.assessment.simulated_labs import FAULTS, HABITS, TABLES, SimulatedLab, days, months
from tests.labs import check

COMMON = {"analyte": "Lead", "units": "ug/L", "matrix": "Water", "prep_method": "Digestion"}
DATES = [date(2025, 11, 20) + days(97 * n) for n in range(5)]
LENGTHS = (48, 24, 13)


def checked(labs, as_of, length, table, *, says_from):
    """Each lab's required findings that are failed or undecided, by its method: {(rule, status): message}."""
    since = as_of - months(length)
    rows = [row for lab in labs for row in lab.rows if since <= row["analysis_date"] <= as_of]
    limits = [row for lab in labs for row in lab.limits_table(as_of, table)]
    lab_file = {"events": [event for lab in labs for event in lab.events]}
    assessment = check(
        [row | COMMON for row in rows],
        [row | COMMON | {"technology": "ICP-MS", "recovery_low": 50, "recovery_high": 150} for row in limits],
        lab_file | ({"records_from": since} if says_from else {}),
        as_of,
    )
    found = defaultdict(dict)
    for finding in assessment.findings:
        if finding.level == "required" and finding.status in ("fail", "undecided") and finding.study is not None:
            found[finding.subject["method"]][finding.rule, finding.status] = finding.message
    return found


def failures(found):
    return {
        (method, rule): text
        for method, own in found.items()
        for (rule, status), text in own.items()
        if status == "fail"
    }


def within_reach(labs, as_of, length):
    """The planted faults that have shown by that day, are still in the window, and that the export can show."""
    return {
        (lab.method, fault.rule)
        for lab in labs
        for fault in lab.planted
        if fault.shows_from <= as_of <= fault.last_day + months(24) and as_of - months(length) <= fault.needs_from
    }


def faultless(count, seed):
    labs = [SimulatedLab(seed + n, HABITS[n % len(HABITS)]) for n in range(count)]
    print("| Export | Limits table | Labs failed | Labs asked a question |\n|---|---|---:|---:|")
    for length in LENGTHS:
        for table in TABLES:
            failed, asked = {}, set()
            for turn, as_of in enumerate(DATES):
                found = checked(labs[turn :: len(DATES)], as_of, length, table, says_from=length == 48 or turn % 2)
                failed |= failures(found)
                asked |= {method for method, own in found.items() if any(status == "undecided" for _, status in own)}
            print(f"| {length} months | {table} | {len({method for method, _ in failed})} | {len(asked)} |", flush=True)
            for (method, rule), message in failed.items():
                print(f"  {method}: {rule}: {message}")


def faulty(each, seed):
    labs = [SimulatedLab(seed + n, fault=fault) for fault in FAULTS for n in range(each)]
    print("\n| Export | Faults within reach | Found |\n|---|---:|---:|")
    kinds = Counter()
    for length in LENGTHS:
        planted = missed = 0
        for as_of in (DATES[0] - months(18), DATES[0], DATES[-1]):
            wanted = within_reach(labs, as_of, length)
            unseen = wanted - failures(checked(labs, as_of, length, "every date", says_from=True)).keys()
            planted, missed = planted + len(wanted), missed + len(unseen)
            kinds.update(method.rpartition(" ")[0] for method, _ in wanted)
            for method, rule in sorted(unseen):
                print(f"  missed on {as_of}: {method}: {rule}")
        print(f"| {length} months | {planted} | {planted - missed} |", flush=True)
    print(f"\n{len(kinds)} of the {len(FAULTS)} kinds of fault were within reach at some time.")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--labs", type=int, default=1000, help="faultless ones; a sixth as many have a fault")
    parser.add_argument("--seed", type=int, default=0)
    options = parser.parse_args()
    faultless(options.labs, options.seed)
    faulty(max(options.labs // 6 // len(FAULTS), 1), options.seed)
