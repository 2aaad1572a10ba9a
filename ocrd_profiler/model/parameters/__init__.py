"""What the model believes before it sees a book, and after."""
