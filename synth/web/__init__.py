"""The local page of `beltsynth serve`: a form, and the reports of the same tasks as the command."""
