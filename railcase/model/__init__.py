"""Plain records: quantities, references, items, findings."""
