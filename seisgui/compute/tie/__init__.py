"""Well ties: log conditioning, time-depth, synthetic, alignment and quality."""
