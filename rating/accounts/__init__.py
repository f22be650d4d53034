"""What is stored for one account, which the steps from here on read and change."""
