"""Many drives chosen together: shared belt parts, a budget, and parts on hand."""
