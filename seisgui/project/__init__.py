"""The user's data and results, the steps that make results, and saving them."""
