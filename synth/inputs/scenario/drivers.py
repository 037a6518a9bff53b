"""The kinds of driver, and the everyday words for them."""

STANDARD_MOTORS = ("iec", "nema", "electric", "inverter")  # cage motors in a standard frame
MOTORS = (*STANDARD_MOTORS, "gearmotor", "servo", "stepper", "dc", "engine", "hydraulic", "other")
_WORDS = {
    "iec": "iec|metric",
    "nema": "nema|t frame",
    "electric": "electric|electrical|ac|ac induction|induction|asynchronous|standard|cage"
    "|squirrel cage|three phase|3 phase|single phase|1 phase|tefc|odp|ac electric",
    "inverter": "inverter|vfd|vsd|asd|frequency converter|frequency inverter|variable speed"
    "|variable frequency|inverter duty|inverter driven|vfd driven",
    "gearmotor": "gearmotor|gear|geared|gearbox|gear reducer|reducer",
    "servo": "servo|servomotor|ac servo|dc servo",
    "stepper": "stepper|step|stepping|nema 17|nema 23|nema 34|nema17|nema23|nema34",
    "dc": "dc|bldc|brushless|brushless dc|brushed|brushed dc|pmdc|outrunner|direct current",
    "engine": "engine|diesel|petrol|gasoline|gas|combustion|internal combustion|ic|ice"
    "|two stroke|four stroke|2 stroke|4 stroke",
    "hydraulic": "hydraulic|hydrostatic",
    "other": "other|air|pneumatic|turbine|steam turbine|water turbine|line shaft|lineshaft"
    "|countershaft|jackshaft|pto|universal",
}
_ENDINGS = {"engine": ("", " engine", " motor")}
MOTOR_WORDS = {"motor": "electric"} | {
    word + ending: kind
    for kind, words in _WORDS.items()
    for word in words.split("|")
    for ending in _ENDINGS.get(kind, ("", " motor", " drive"))
}
MARKETS = ("metric", "north-america", "any")
MARKET_WORDS = {
    **dict.fromkeys(("us", "usa", "america", "north american", "canada", "inch"), "north-america"),
    **dict.fromkeys(("europe", "eu"), "metric"),
    **dict.fromkeys(("all", "both"), "any"),
}
