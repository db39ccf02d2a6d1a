"""Names the analytes that findings are about, with no more of method, matrix and preparation than tells them apart."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from compliance.assessment.check.model import Study
from compliance.base.wording import counted, listed
from compliance.rules.rulesets.finding import Finding

Place = tuple[str, str, str]  # method, matrix and preparation method
_MOST_NAMES = 3


def place_of(finding: Finding) -> Place:
    subject = finding.subject
    return subject.get("method", ""), subject.get("matrix", ""), subject.get("prep_method", "")


class Naming:
    def __init__(self, studies: Sequence[Study]) -> None:
        self.studies = studies
        self.places: dict[str, set[Place]] = defaultdict(set)
        for study in studies:
            self.places[study.method].add((study.method, study.matrix, study.prep_method))

    def has_several(self, finding: Finding) -> bool:
        """Its method is run in several matrices, or with several preparations."""
        return finding.study is not None and len(self.places[place_of(finding)[0]]) > 1

    def covers_its_methods(self, findings: Iterable[Finding]) -> bool:
        """They are in every matrix and preparation of their methods."""
        places = {place_of(finding) for finding in findings}
        return all(self.places.get(method, set()) <= places for method, _, _ in places)

    def analytes(self, findings: Sequence[Finding]) -> str:
        """'Antimony in Soil (EPA 6020B)', or '12 analytes (TO-15)'."""
        names = sorted({f.subject.get("analyte", "") for f in findings} - {""}, key=str.casefold)
        methods = sorted({f.subject.get("method", "") for f in findings} - {""})
        which = listed(names) if len(names) <= _MOST_NAMES else counted(len(_studies(findings)), "analyte")
        by = listed(methods) if len(methods) <= 2 else f"{len(methods)} methods"
        if not which:
            return by or "The limits table"
        matrix, prep_method = self._told_apart_by(findings)
        own_mdls = {self.studies[place].instrument for place in _studies(findings)}
        asides = (
            by if len(self.places) > 1 else "",
            prep_method and f"prepared by {prep_method}",
            own_mdls.pop() if len(own_mdls) == 1 else "",
        )
        which = f"{which} in {matrix}" if matrix else which
        return f"{which} ({', '.join(filter(None, asides))})" if any(asides) else which

    def _told_apart_by(self, findings: Sequence[Finding]) -> tuple[str, str]:
        """Their matrix and their preparation, each only if they share it and their method has another."""
        places = {place_of(finding) for finding in findings}
        if len(places) > 1 or not self.has_several(findings[0]):
            return "", ""
        ((method, matrix, prep_method),) = places
        matrices = [other[1] for other in self.places[method]]
        return matrix if len(set(matrices)) > 1 else "", prep_method if matrices.count(matrix) > 1 else ""

    def whereabouts(self, findings: Iterable[Finding]) -> str:
        """A sentence to end an action with, if any of its methods has several matrices or preparations."""
        findings = list(findings)
        places = sorted({place_of(finding) for finding in findings if self.has_several(finding)})
        if not places:
            return ""
        methods = {place_of(finding)[0] for finding in findings}
        said = [_place_words(place, with_method=len(methods) > 1) for place in places]
        said += sorted(methods - {place[0] for place in places} - {""})
        return f" This is for {listed(said, most=6)}."


def _studies(findings: Iterable[Finding]) -> set[int]:
    return {finding.study for finding in findings if finding.study is not None}


def _place_words(place: Place, *, with_method: bool) -> str:
    method, matrix, prep_method = place
    words = f"{matrix or 'results with no matrix'}{f' prepared by {prep_method}' if prep_method else ''}"
    return f"{method} in {words}" if with_method and method else words
