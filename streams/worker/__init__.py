"""The Faust service. docs/guarantees.md gives its commit order and what each step protects."""
