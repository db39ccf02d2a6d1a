import pytest

from compliance.folder.store import LabFolder


@pytest.fixture
def folder(tmp_path):
    return LabFolder.open(tmp_path / "Zoë's lab")
