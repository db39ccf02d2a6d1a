"""Reads PDFs back, and builds a lab that strains their layout."""

import random
from datetime import date, timedelta

import pypdf

from tests import labs

LONG_ANALYTE = "2-(N-Methylperfluorooctanesulfonamido)aceticacid,linearandbranchedisomers (NMeFOSAA, total)"
LONG_METHOD = "Standard Methods 6410 B / EPA 625.1 with selected ion monitoring, in-house revision"
LONG_INSTRUMENT = "Triple quadrupole in the north annex, serial"


def pages(path):
    """Each page's text, with every run of white space as one space."""
    return [" ".join(page.extract_text().split()) for page in pypdf.PdfReader(path).pages]


def text(path):
    return " ".join(pages(path))


def squeezed(words):
    """For comparing text that may have been broken across lines anywhere."""
    return "".join(words.split())


def unruly_lab(methods, analytes):
    """Results and limits with long names, in which each study fails in its own ways."""
    chance = random.Random(1)
    rows, limits = [], []
    for method in (f"{LONG_METHOD} {n}" for n in range(methods)):
        for n in range(analytes):
            names = {"method": method, "analyte": f"{LONG_ANALYTE} {n}"}
            level = chance.choice((0.00005, 0.5, 2500))
            for run in range(chance.randrange(2, 14)):
                day = date(2025, 1, 6) + timedelta(chance.randrange(660))
                instrument = f"{LONG_INSTRUMENT} {method.split()[-1]}-{chance.randrange(8)}"
                for kind, share in (("spike", 1), ("blank", 0.1), ("sample", 9)):
                    result = "ND" if chance.random() < 0.1 else f"{level * share * chance.uniform(0.2, 1.9):.8f}"
                    reason = chance.choice(("", "", "", "", "", "", "Outlier", "The vial cracked in the autosampler"))
                    more = {"spike_level": level if kind == "spike" else "", "exclusion_reason": reason}
                    more |= {"sample_id": f"{kind}-{run}", "batch": f"SEQUENCE_{day:%Y%m%d}_{n}_NORTH_ANNEX"}
                    rows.append(labs.row(kind, result, day, instrument, **names, **more))
            verified = date(2025, 1, 1) + timedelta(chance.randrange(600))
            own = {"mdl": level / 9, "loq": level / 2, "low_cal": level, "last_verified": verified}
            limits.append(labs.ONGOING | names | own)
    return rows, limits
