"""Verdicts: on a port's agreement with Python, on a paper's claims, and on its times."""
