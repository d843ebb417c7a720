import pytest


@pytest.fixture
def read(cli, tmp_path):
    def call(content, *flags, name="catálogo.pdf"):
        (path := tmp_path / name).write_bytes(content)
        return cli("catalogue", "import", path, "--manufacturer", "Acme", "--json", *flags)

    return call
