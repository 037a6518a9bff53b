"""The standard parts, and what the manuals say of them. Internal: use `synth`."""
