"""What people touch: the public API, the command, meter files, reports and the demo."""
