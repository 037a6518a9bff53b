"""The Pyomo programs, for one drive and for many. They know arrays, not belts.

Internal: use `synth`.
"""
