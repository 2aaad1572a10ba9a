"""Turn the model's odds into probabilities, with boosted trees."""
