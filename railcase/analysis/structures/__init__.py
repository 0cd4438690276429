"""The reliability of civil structures."""
