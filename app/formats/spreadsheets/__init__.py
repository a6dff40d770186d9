"""Spreadsheets: from bytes to rows, headings, the meanings of columns and the values of cells."""
