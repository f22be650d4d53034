"""Bills, comparisons and tariffs, laid out for people and for spreadsheets."""
