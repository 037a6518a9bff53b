"""Pure formulas: geometry, the manuals' methods, service factors, motors and shafts."""
