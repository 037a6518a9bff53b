"""numpy.testing, once put off, must still be there for whoever needs it."""

import subprocess
import sys
from pathlib import Path

import pytest

SCRIPT = """
import sys
from synth.cli.start import numpy_testing_put_off

with numpy_testing_put_off():
    import numpy.testing
    print("unittest" in sys.modules)
    {within}
import numpy.testing
print(numpy.testing.assert_equal is sys.modules["numpy.testing"].assert_equal)
print(numpy.testing.__file__.endswith("__init__.py"))
"""


@pytest.mark.parametrize("within", ["pass", "numpy.testing.assert_equal(1, 1)"])
def test_it_is_loaded_when_it_is_used_or_imported_later(within):
    command = sys.executable, "-c", SCRIPT.format(within=within)
    done = subprocess.run(command, cwd=Path(__file__).parents[2], capture_output=True, text=True)
    assert (done.stdout.split(), done.stderr) == (["False", "True", "True"], "")
