"""From a project's wells, wavelets and horizons to impedance: on a section, at wells, on disk."""
