"""Numerics on arrays, in SI units: no Qt and no files."""
