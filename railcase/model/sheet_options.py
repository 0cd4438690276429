"""The options that say how the spreadsheet in a model's ``file`` is to be read."""

from railcase.model.schema import Choice, Field, Flag, ListOf, Text

SHEET_OPTIONS = (
    Field("sheet", Text(), "The sheet of a workbook; needed if several hold something."),
    Field("range", Text(), "The cells of the table with its headings, such as B4:K90 or B4:K."),
    Field("header-rows", Choice("1", "2"), "The table starts with so many rows of headings."),
    Field("transposed", Flag(), "The headings run down the side, and each column is an entry."),
    Field("columns", ListOf(Text()), "Fields with their headings: `item-rate [FIT] = Lambda`."),
    Field("fill-down", ListOf(Text()), "Columns in which an empty cell means 'as above'."),
    Field("decimal", Choice("point", "comma"), "The decimal sign of numbers that are text."),
    Field("dates", Choice("day-first", "month-first"), "The order in a date like 03/04/2026."),
    Field("encoding", Text(), "The code page of a text file, such as cp1250."),
)
#: For a table whose rows are items.
ID_OPTIONS = (
    Field("id-from", ListOf(Text()), "Columns from which IDs are made, if the file has none."),
    Field("id-prefix", Text(), "What is put before each ID."),
)
#: On a kind with a table they describe the file, and so stay out of the fingerprint.
FILE_OPTIONS = frozenset({"types", *(each.name for each in (*SHEET_OPTIONS, *ID_OPTIONS))})
