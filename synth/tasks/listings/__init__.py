"""The catalog as users see it: lists, one section, the audit, exports and starter files."""
