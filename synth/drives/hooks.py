"""How a result shows itself without importing the reports, which lie above it.

`synth/__init__.py` sets these. Python runs that file before any module of the package, so they are
also set for a result that is unpickled in a new process.
"""

from collections.abc import Callable

to_text: Callable[..., str]  # report, units, width, verbose
save: Callable[..., None]  # report, path, units
save_cards: Callable[..., None]  # report, path, units
to_html: Callable[..., str]  # report
