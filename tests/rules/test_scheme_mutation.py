"""Every comparison and number in the built-in schemes is pinned by an example."""

import pytest

from compliance.base.errors import InputError
from compliance.rules.loading.library import find_layers
from compliance.rules.schemes.scheme import SchemeFile, compile_scheme, example_faults
from tests.mutation import mutants, wrong_numbers


def changed_files(file):
    """(what changed, the file with that change)."""
    for name, definition in file.define.items():
        for wrong in mutants(definition.is_):
            changed = file.define | {name: definition.model_copy(update={"is_": wrong})}
            yield f"{name}: {wrong}", file.model_copy(update={"define": changed})
    for block, key in (("constants", "value"), ("settings", "default")):
        for name, parameter in getattr(file, block).items():
            # An example shows what is decided. Rounding comes afterwards, and has its own tests.
            typed = "" if name == "significant_figures" else getattr(parameter, key)
            for wrong in wrong_numbers(float(typed)) if str(typed).replace(".", "").isdigit() else ():
                if parameter.min is not None and wrong < parameter.min:
                    continue  # the setting itself refuses it
                changed = getattr(file, block) | {name: parameter.model_copy(update={key: str(wrong)})}
                yield f"{name}: {wrong}", file.model_copy(update={block: changed})
    for key in ("level", "level_code", "boundary"):
        for wrong in mutants(getattr(file, key) or "nothing"):
            yield f"{key}: {wrong}", file.model_copy(update={key: wrong})
    for name, text in file.qc_figures.items():
        assert not list(mutants(text)), f"no example can show a wrong {name}, so put its comparison in a definition"
    for block in ("conditions", "additions", "recoveries", "rpds", "failures"):
        for step in getattr(file, block):
            for key in ("when", "less_than", "held_when", "only", "spares"):
                for wrong in mutants(getattr(step, key, "") or "nothing"):
                    steps = [step.model_copy(update={key: wrong}) if s is step else s for s in getattr(file, block)]
                    yield f"{step.id}: {wrong}", file.model_copy(update={block: steps})


def with_fewer_rows(file, text):
    """Without the rows of analytes that no example names. Reading them for every mutant would take minutes."""

    def kept(rows):
        named = (row for row in rows if not isinstance(row.get("analyte"), str) or row["analyte"] in text)
        return [row | {"rows": kept(row["rows"])} if "rows" in row else row for row in named]

    tables = {name: table.model_copy(update={"rows": kept(table.rows)}) for name, table in file.tables.items()}
    return file.model_copy(update={"tables": tables})


def noticed(inherited, document, file):
    try:
        return any(example_faults(compile_scheme([*inherited, (document, file)])))
    except InputError:
        return False  # a mutant that does not load shows nothing about the examples


@pytest.mark.parametrize("name", ["nwql", "uj", "batch-review", "batch-qc"])
def test_an_example_catches_each_mutant(name):
    *inherited, (document, own) = [(layer, layer.validated(SchemeFile)) for layer in find_layers(name)]
    inherited = [(layer, with_fewer_rows(file, document.text)) for layer, file in inherited]
    changes = dict(changed_files(own))
    assert len(changes) > 15
    assert [what for what, file in changes.items() if not noticed(inherited, document, file)] == []
