"""Read a table from a spreadsheet: file → grid → table → columns → rows of fields."""
