"""Many drives chosen together: shared belt parts, a budget, and stock on hand."""
