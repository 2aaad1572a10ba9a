"""Feedback: what some tokens really read, from ground truth or from a corrector's decisions.

Both kinds end as `Token.truth`, so the model need not know where a reading came from.

Ground truth has its own segmentation and order, and is aligned in two steps. `line_matching` finds
which stretches of the two texts belong together, in any order. `word_alignment` then shares out
each stretch of ground truth among its OCR tokens.
"""
