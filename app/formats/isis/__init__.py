"""CDS/ISIS databases: exchange files, master files, and how their fields become MARC."""
