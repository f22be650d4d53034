"""Tables of usage, from utility portals and spreadsheets."""
