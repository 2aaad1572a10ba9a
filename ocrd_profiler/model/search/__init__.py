"""Search for what each token may have been in print."""
