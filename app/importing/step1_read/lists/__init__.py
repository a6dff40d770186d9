"""The rows of a list as titles, copies and members, in this library's terms."""
