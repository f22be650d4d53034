"""Which plans a load can have, and what each would cost it: for a meter file, and for a stored account."""
