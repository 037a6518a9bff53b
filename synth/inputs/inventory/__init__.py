"""A plant's list of belt drives: reading it, and rebuilding each old drive."""
