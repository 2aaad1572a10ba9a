"""Feed damaged files and odd arguments to the product, under the address and undefined-behaviour sanitizers.

A target is a function of a seeded random generator and a scratch folder. It raises whatever it finds.
`__main__` builds the sanitized kernel, and `cases` runs the targets with it. The tests run a few cases without it.
"""
