"""The way back from a review: from the report's export to a new run that has its decisions.

An export's header names the output folder of its run (`origin`). `exports` reads it, and `stored` merges its decisions
with those that the folder has already. Every later run into that folder applies them. `runs` finds the run's
parameters, and repeats it.
"""
