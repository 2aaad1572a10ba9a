"""Fit the trees that judge a token anew where there are witnesses."""
