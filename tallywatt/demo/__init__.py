"""`tallywatt demo`: a broker, a worker and a simulated fleet, from start to finish."""
