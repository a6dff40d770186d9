"""Reading back the spreadsheets that Panggil wrote. Every cell means what it says."""
