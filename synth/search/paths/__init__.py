"""Belt paths: fixed centers with an idler, and several shafts on one belt. See docs/layouts.md."""
