"""The catalogs of the release keep working, whatever the shipped one has gained since."""

import shutil
import tarfile

import pytest

import synth
from tests.promises.release import FROZEN, assert_output, printed, rows_of

CATALOGS, SCENARIOS = FROZEN / "catalogs", FROZEN / "scenarios"
EASY = {
    "driver.power": 0.01,
    "driver.speed": 700,
    "driven.speed": 700,
    "driven.tolerance": 0.5,
    "driven.machine": "centrifugal fan",
    "space.center": [50, 2000],
    "search.made_to_order": True,
}


@pytest.fixture(scope="module")
def export(tmp_path_factory):
    folder = tmp_path_factory.mktemp("export")
    with tarfile.open(CATALOGS / "export.tar.xz") as archive:
        for member in archive:
            (folder / member.name).parent.mkdir(parents=True, exist_ok=True)
            (folder / member.name).write_bytes(archive.extractfile(member).read())
    return folder


def listed(command, key, *more):
    return {row[key]: row for row in printed("catalog", command, *more)[f"{key}s"]}


def test_the_starter_gives_its_own_ratings_and_belts():
    folder = CATALOGS / "starter"
    section = folder / "sections/mymaker/SPB"
    cells = {
        (float(row["rpm"]), float(size)): cell
        for row in rows_of(section / "ratings.csv")
        for size, cell in row.items()
        if size != "rpm"
    }
    for row in rows_of(section / "corrections.csv"):
        if row["table"] == "ratings":
            cells[float(row["rpm"]), float(row["size"])] = row["value"]
    ratings = printed("catalog", "ratings", "mymaker/SPB", "--catalog", folder)["ratings"]
    read = {(row["rpm"], row["size"]): row["kw"] for row in ratings}
    assert read == {place: float(cell) for place, cell in cells.items() if cell}

    own = {"search.sections": "mymaker/SPB"}
    drive = synth.solve(SCENARIOS / "blower.toml", overrides=own, catalog=folder).drives[0]
    assert drive.belt.part in {f"SPB {row['code']} MY" for row in rows_of(section / "lengths.csv")}


@pytest.mark.parametrize("whole", [False, True], ids=["sample", "whole"])
def test_a_users_edits_to_exported_files_hold(whole, export, tmp_path):
    """Unedited, the files could be passed over for the shipped ones unseen."""
    folder = shutil.copytree(export if whole else CATALOGS / "export-sample", tmp_path / "own")
    for name, old, new in [
        ("sections/sit/8M/section.toml", "HTD {code}-8M", "OWN {code}-8M"),
        ("machines.csv", "\ncentrifugal fan,", "\ncentrifugal fan,our big one|"),
        ("services.toml", 'source = "', 'source = "Our copy of '),
    ]:
        text = (folder / name).read_text("utf-8")
        assert old in text
        (folder / name).write_text(text.replace(old, new), "utf-8")
    bushes = [row | {"price": "1.25"} for row in rows_of(folder / "bushes.csv")]
    lines = [bushes[0].keys(), *(row.values() for row in bushes)]
    (folder / "bushes.csv").write_text("\n".join(map(",".join, lines)), "utf-8")

    own = {"driven.machine": "our big one"}
    drive = synth.check(SCENARIOS / "check/blower.toml", overrides=own, catalog=folder).drives[0]
    assert drive.belt.part == "OWN 2800-8M-50"
    assert any("Our copy of" in step.source for step in drive.calculation)
    assert {line.unit_price for line in drive.parts if line.role.endswith("bush")} == {1.25}


def test_the_export_lists_and_serves_its_machines_and_todays(export):
    machines = listed("machines", "machine", "--catalog", export)
    assert machines.keys() >= listed("machines", "machine").keys()
    for row in rows_of(export / "machines.csv"):
        read = machines[row["machine"]]
        assert set(read["synonyms"]) >= set(filter(None, row["synonyms"].split("|")))
        assert read["load"] == row["load"]
    duty = EASY | {"driver.power": 2, "space.center": 400, "search.made_to_order": False}
    study = synth.sweep(duty, {"driven.machine": list(machines)}, catalog=export)
    assert [point.values for point in study.points if not point.drive] == []


def test_the_export_lists_and_serves_its_sections_and_todays(export):
    sections = listed("list", "section", "--catalog", export)
    own = {"/".join(path.parts[-3:-1]) for path in export.glob("sections/*/*/ratings.csv")}
    assert sections.keys() >= own | listed("list", "section").keys()

    def served(catalog):
        study = synth.sweep(EASY, {"search.sections": list(sections)}, catalog=catalog)
        return {point.drive.section for point in study.points if point.drive}

    shipped = served(None)
    assert {name.split("/")[0] for name in shipped} >= {name.split("/")[0] for name in own}
    assert served(export) >= shipped


@pytest.mark.parametrize("name", ["blower", "compressor", "lathe", "pump", "woodworking"])
def test_the_export_rates_a_given_drive(name, export):
    drive = synth.check(SCENARIOS / f"check/{name}.toml", catalog=export).drives[0]
    assert drive.rated_power_kw > 0


def test_the_export_is_audited(export, tmp_path):
    """A later audit may find more, but what the user kept with a reason stays kept."""
    audit = assert_output("catalog audit", tmp_path, "--catalog", export, exits=(0, 1))
    reasons = {row["reason"] for path in export.rglob("kept.csv") for row in rows_of(path)}
    assert reasons & {finding["kept"] for finding in audit["findings"]}


def test_a_length_factor_of_the_export_that_was_corrected_gives_a_warning(export):
    duty = {"driver.power": 15, "driver.speed": 1430, "duty.service_factor": 1.3, "drive.belts": 1}
    duty |= {"drive.driver": 236, "drive.driven": 236, "drive.length": 3150}
    for section, warned in (("pibelt/XPB", True), ("pibelt/SPB", False)):
        warnings = synth.check(duty | {"drive.section": section}, catalog=export).warnings
        assert any("over the shipped" in text for text in warnings) == warned
