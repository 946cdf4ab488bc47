"""The 6502 engines. Each is one function, `execute(state, until)`; `state.py` has the contract."""
