"""Fit the trees that give a second opinion where there are witnesses."""
