"""The version, which the reports print. Users read it as `synth.__version__`."""

__version__ = "0.2.0"
