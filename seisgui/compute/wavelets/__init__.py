"""Wavelet estimation: one module a method, listed in `methods`."""
