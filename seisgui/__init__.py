"""Seismic wavelet estimation, well ties and post-stack impedance inversion."""

__version__ = "0.1.0"
