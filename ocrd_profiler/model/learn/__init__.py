"""Learn the book's words, patterns and errors by expectation maximisation."""
