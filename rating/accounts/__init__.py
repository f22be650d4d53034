"""One account: its stored state, and what each event does to it."""
