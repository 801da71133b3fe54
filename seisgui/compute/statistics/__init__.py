"""Stable laws, covariation and cumulants."""
