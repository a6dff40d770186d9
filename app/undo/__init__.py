"""The one undo: it takes back only what is still as an operation left it."""
