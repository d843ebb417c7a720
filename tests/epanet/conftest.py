import pytest

from tests.support.epanet_models import path_of


@pytest.fixture
def changed(tmp_path):
    """Write one of the sample models with each old text, which it must have, replaced by the next new one."""

    def write(name, *pairs):
        text = path_of(name).read_text(encoding="cp1252")
        for old, new in zip(pairs[::2], pairs[1::2], strict=True):
            assert old in text
            text = text.replace(old, new)
        (tmp_path / "m.inp").write_text(text, encoding="cp1252")
        return tmp_path / "m.inp"

    return write
