"""Impedance inversion: one module a method, listed in `methods`."""
