"""What flows from stage to stage: tokens, interpretations, verdicts and the profile.

These are plain values. They import neither NumPy nor the kernel, so that the commands start quickly.
"""
