"""Coil data: tables, long or wide, and the XYZ files of Geosoft and BGR."""
