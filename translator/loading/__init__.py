"""From source files to running code: the bytecode cache, the import hook and running a program.

Start-up time is spent here. These modules import the pipeline only when the cache has no answer,
and next to nothing of the standard library: even the classes of `importlib.machinery` are taken
from the frozen modules that Python has loaded already.
"""
