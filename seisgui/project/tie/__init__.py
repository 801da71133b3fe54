"""From a project's wells to their ties: fitting, searching, judging and exporting them."""
