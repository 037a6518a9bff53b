"""results/ and the README must show what the product gives. To mend: python -m results.remake"""

import pytest

from results.remake import EXAMPLES, ROOT, readme_with_sample, write_examples
from synth.inputs.scenario.keys import KEYS
from synth.search.rules import RULES


def test_the_examples_and_the_readme_are_current(tmp_path):
    write_examples(tmp_path)
    assert sorted(p.name for p in EXAMPLES.iterdir()) == sorted(p.name for p in tmp_path.iterdir())
    for made in sorted(tmp_path.iterdir()):
        assert (EXAMPLES / made.name).read_text("utf-8") == made.read_text("utf-8"), made.name
    readme = (ROOT / "README.md").read_text("utf-8")
    assert "Center distance" in readme and readme == readme_with_sample(tmp_path)


@pytest.mark.parametrize(
    ("page", "names"), [("scenario.md", KEYS), ("engineering.md", [rule.name for rule in RULES])]
)
def test_the_docs_name_every_key_and_rule(page, names):
    text = (ROOT / "docs" / page).read_text("utf-8")
    assert [name for name in names if f"`{name}`" not in text] == []
