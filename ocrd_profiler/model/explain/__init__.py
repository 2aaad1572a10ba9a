"""Write the winners out as candidates, verdicts and a profile."""
