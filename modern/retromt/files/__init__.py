"""Sounding files, read and written."""
