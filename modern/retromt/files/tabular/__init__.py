"""Tables as people type them or save them from a spreadsheet. It knows nothing of what the columns mean."""
