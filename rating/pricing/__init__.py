"""From determinants to bill lines: tariffs compiled into plans."""
