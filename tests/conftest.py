"""Installs the built kernel into a scratch Jupyter, away from the user's own settings."""

import os
import subprocess
from pathlib import Path

import pytest
from client import BINARIES, Kernel


@pytest.fixture(scope="session", autouse=True)
def installed(tmp_path_factory):
    home = tmp_path_factory.mktemp("home")
    # The build for Rust cells is kept between runs and beside the toolchain, as a user's would be.
    cache = Path.home() / ".cache" / "subshift-tests"
    with pytest.MonkeyPatch.context() as patch:
        for name in ["JUPYTER_DATA", "JUPYTER_CONFIG", "JUPYTER_RUNTIME", "SUBSHIFT_DATA"]:
            patch.setenv(f"{name}_DIR", str(home / name.lower()))
        patch.setenv("IPYTHONDIR", str(home / "ipython"))
        patch.setenv("JUPYTER_PATH", str(home / "jupyter_data"))
        patch.setenv("SUBSHIFT_CACHE_DIR", os.environ.get("SUBSHIFT_CACHE_DIR", str(cache)))
        subprocess.run([BINARIES / "subshift-kernel", "install", "--user"], check=True)
        yield


@pytest.fixture
def kernel(tmp_path):
    with Kernel(cwd=tmp_path) as started:
        yield started
