"""Fit the trees that judge the differences between a corrected line and the reading of its scan."""
