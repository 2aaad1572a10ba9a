"""Before the search: choose the book's languages, and string its tokens into chains."""
