"""The tests run on the installed package. CI installs the wheel first."""

import json
import subprocess

import pytest

from _domset_entry import engine_path


@pytest.fixture
def command(tmp_path):
    """Runs the command in the test's folder, and returns its JSON, or else its exit code."""

    def run(*arguments):
        done = subprocess.run([engine_path(), *map(str, arguments), "--json"], cwd=tmp_path, capture_output=True)
        return json.loads(done.stdout) if done.stdout.strip() else done.returncode

    return run
