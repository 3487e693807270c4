import sys

import numpy as np

from refimpl.evidence.environment import code_sha256, describe_environment


def test_versions_and_the_tox_environment_are_named(monkeypatch):
    monkeypatch.setenv("TOX_ENV_NAME", "py312")
    environment = describe_environment()
    assert environment.name == "py312"
    assert environment.libraries["numpy"] == np.__version__
    assert environment.python.endswith(sys.version.split()[0])


def hash_of(folder, files):
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content)
    return code_sha256(folder)


def test_the_code_hash_follows_the_code_and_not_the_way_it_was_installed(tmp_path):
    code = {"a.py": b"x = 1\n", "targets/bridge.R": b"f()\n"}
    checkout = hash_of(tmp_path / "checkout", code | {"a.py": b"x = 1\r\n", ".a.py.swp": b"?"})
    extras = {"golden/cases.yaml": b"?", "__pycache__/a.cpython-311.pyc": b"?"}
    assert hash_of(tmp_path / "wheel", code | extras) == checkout
    assert hash_of(tmp_path / "edited", code | {"targets/bridge.R": b"g()\n"}) != checkout
    assert hash_of(tmp_path / "added", code | {"b.py": b""}) != checkout
