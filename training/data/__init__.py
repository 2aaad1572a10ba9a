"""Make the data folder from public git repositories: `python -m training.data`, or `make data`."""
