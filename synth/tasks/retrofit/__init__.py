"""`retrofit`: each drive of an inventory redesigned, and what that saves."""
