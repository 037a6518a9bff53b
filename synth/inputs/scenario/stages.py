"""The keys of a train of two stages."""

from collections.abc import Iterator

from synth.errors import Standing
from synth.inputs.scenario import keys
from synth.inputs.scenario.stating import Values, shown

TRAIN_OBJECTIVES = ("cost", "size", "mass")  # those that are a sum over the stages
OF_THE_FIRST_STAGE = ("space.min_driver_diameter", "space.max_driver_diameter")
OF_EACH_STAGE = (
    "space.max_driven_diameter",
    "space.max_width",
    "space.max_shaft_load",
    "space.max_travel",
)


def stage_faults(values: Values) -> Iterator[str]:
    """A value that reads as `...` is a fault already."""
    sound = {key: value for key, value in values.items() if value is not ...}
    search = keys.Search(sound)
    if search.stages == 1:
        return
    if search.objective not in TRAIN_OBJECTIVES:
        yield (
            f"search.objective = {shown(search.objective)} does not serve search.stages = 2."
            " Take cost, size or mass."
        )
    if sound.get("space.fixed") or any(key.startswith("shafts.") for key in sound):
        other = "space.fixed = true" if sound.get("space.fixed") else "[[shafts]]"
        yield f"search.stages = 2 does not go with {other}. Solve each stage as a drive of its own."
    if pinned := [key for key in sound if key.startswith("drive.")]:
        yield (
            f"{pinned[0]} = {shown(sound[pinned[0]])} pins one drive, and search.stages = 2. Remove"
            " [drive], or narrow search.sections. To pin or check a stage, take its own scenario"
            " from the sheet or the JSON of solve."
        )


def stage_assumptions(values: Values) -> Iterator[str]:
    space = keys.Space(values)
    if keys.Search(values).stages == 1:
        if space.second_center:
            yield "space.second_center has no effect without search.stages = 2."
        return
    yield Standing(
        "The second stage carries the full power at the intermediate speed. Each stage takes its"
        " manual's service factor for the same machine, start and hours."
    )
    yield (
        "The intermediate shaft is steel, with one pulley at each end, one diameter clear of its"
        " bearing. It is sized for the torque, and for both belts' bending added together. The"
        " shaft, its bearings and its slide are not priced."
    )
    if space.second_center is None:
        yield "space.center holds for both stages; state space.second_center if they differ."
    elif not isinstance(space.second_center, tuple):
        yield "The single space.second_center is taken ±5 %."
    if first := [key for key in OF_THE_FIRST_STAGE if key in values]:
        yield f"Only the first stage is held to {' and '.join(first)}."
    if both := [key for key in OF_EACH_STAGE if key in values]:
        yield Standing(f"Each stage is held to {' and '.join(both)}.")
