"""Why a duty has no drive, what would give it one, and what its limits cost."""
