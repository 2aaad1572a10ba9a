"""Check a collection's automatic changes by a random sample.

Each book draws its part of the `sample` while its scans are at hand, and `pictures` cuts the words from them. `page`
shows the sample of the whole collection. `results` keeps what the auditor has found, in a file that no run replaces.
"""
