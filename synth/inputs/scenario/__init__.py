"""A duty as the user states it: read, validated once, and frozen in one unit system."""
