"""Small programs that tallywatt is measured against. Each takes a broker address and a folder."""
