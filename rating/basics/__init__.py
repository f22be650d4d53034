"""What every step uses: exact money, cycles, the store, the operator's policy, refusals."""
