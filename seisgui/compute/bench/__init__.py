"""Wavelet methods against known truth: a configurable bench, and the papers' experiments."""
