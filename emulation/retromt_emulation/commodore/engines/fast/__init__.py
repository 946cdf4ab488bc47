"""The fast engine: an interpreter in native code, and the machine's ROM translated to native code."""
