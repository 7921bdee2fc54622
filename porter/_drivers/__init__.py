"""The work behind each public function: read its arguments and tables, and solve its case."""
