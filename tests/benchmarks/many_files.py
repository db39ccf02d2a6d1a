"""Many small exports against the same rows in one. All data here is synthetic.

python tests/benchmarks/many_files.py [FILES]
"""

import csv
import random
import subprocess
import sys
import tempfile
import time
from datetime import date, timedelta
from pathlib import Path

HEADERS = [
    "Sample ID", "QC Type", "Method", "Matrix", "Analyte", "Result", "Units", "Spike Amount", "Instrument", "Batch",
    "Prep Date", "Analysis Date",
]  # fmt: skip
ANALYTES = ["Antimony", "Arsenic", "Barium", "Cadmium", "Chromium", "Copper", "Lead", "Nickel", "Silver", "Zinc"]
FIRST_DAY = date(2025, 10, 1)


def batch(number, chance):
    """One day's run: a blank, a spike and three samples."""
    day = (FIRST_DAY + timedelta(number)).isoformat()
    for turn, (code, level) in enumerate([("MB", 0), ("MDL", 0.5), ("N", 3), ("N", 8), ("N", 20)]):
        for analyte in ANALYTES:
            result = round(chance.gauss(level, 0.04), 4)
            yield [
                f"L{number:04}-{turn}", code, "EPA 200.8", "Water", analyte, result, "ug/L",
                level if code == "MDL" else "", f"ICPMS-{1 + number % 2}", f"B{number:04}", day, day,
            ]  # fmt: skip


def write(path, rows):
    path.parent.mkdir(exist_ok=True)
    with path.open("w", newline="") as file:
        csv.writer(file).writerows([HEADERS, *rows])


def write_exports(folder, count):
    chance = random.Random(1)
    batches = [list(batch(number, chance)) for number in range(count)]
    for number, rows in enumerate(batches):
        write(folder / "many" / f"run{number:04}.csv", rows)
    write(folder / "one" / "all.csv", [row for rows in batches for row in rows])


def seconds(work):
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def check(exports, as_of, *options):
    command = [sys.executable, "-m", "compliance", "check", exports, "--as-of", as_of, *options]
    done = subprocess.run([*command, "--out", exports.parent / "report"], capture_output=True, text=True)
    assert done.returncode in (0, 1), done.stderr


def time_checks(folder, count):
    as_of = (FIRST_DAY + timedelta(count)).isoformat()
    for name, options in (("JSON only", ["--format", "json"]), ("every format", [])):
        one, many = (
            seconds(lambda each=each, options=options: check(folder / each, as_of, *options))
            for each in ("one", "many")
        )
        print(f"check, {name}: one file {one:.2f} s, {count} files {many:.2f} s, ratio {many / one:.2f}")


def time_changes(folder):
    from compliance.api.inspect import inspect
    from compliance.intake.answers import set_constant
    from compliance.intake.cache import ReadCache

    cache, exports, found = ReadCache(), folder / "many", []
    print(f"first reading: {seconds(lambda: found.append(inspect(exports, cache=cache))):.2f} s")
    plan = found[0].tables[0].plan
    for name, lasting in (("one file", False), ("every file", True)):
        keys = set_constant(plan, "technology", "ICP-MS", lasting=lasting)
        print(f"an answer for {name}: {seconds(lambda keys=keys: inspect(exports, keys, cache=cache)):.2f} s")
    write(exports / "added.csv", batch(len(found[0].tables), random.Random(2)))
    print(f"one more file: {seconds(lambda: inspect(exports, cache=cache)):.2f} s")


def main():
    count = int(sys.argv[1]) if sys.argv[1:] else 400
    with tempfile.TemporaryDirectory() as name:
        write_exports(Path(name), count)
        time_checks(Path(name), count)
        time_changes(Path(name))


if __name__ == "__main__":
    main()
