"""A drive to scale, as SVG and DXF."""
