"""The bridge: it gives every target the same numbers, and compares answers, times and printed claims."""
