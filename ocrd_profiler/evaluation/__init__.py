"""Measure a run against ground truth, in the terms of Fink, Schulz and Springmann's paper.

`words` pairs each verdict with the word's true reading. From these, `scores` counts flags and
candidates, `error_list` checks the profile's OCR errors, and `migration` compares two runs. `edits`
counts what corrections did to the text. `workspace` reads the files, `runs` pools them, and `tables`
and `plots` show the results. `experiment` repeats the paper's series of runs.

The paper inspects only words of more than three letters. Its "fair" figures count those alone, and
its "objective" ones count every word.
"""
