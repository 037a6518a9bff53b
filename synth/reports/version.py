"""The version, which the reports print. Users read it as `synth.__version__`."""

__version__ = "0.1.0"
