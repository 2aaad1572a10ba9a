"""The compiled inner loops, in C++, as the module `native`.

Each header holds one algorithm and explains it, and the `bind_*.cpp` files hand them to Python.
`native.pyi` lists what Python sees. A cost is a negative natural logarithm of a probability.
No result depends on earlier calls or on the number of threads. Long calls let other threads run Python.
Arguments that don't fit together raise a ValueError at the entry, so the inner loops check nothing.
"""
