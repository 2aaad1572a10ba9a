"""Profile a collection, each book on its own.

`register` names the books, and `books` finds their files. `collection` loads the model and has `workers` fork a process
for each book, which shares the packs, gives its memory back when it ends, and takes no other book with it if it dies.
There `one_book` does the work, unless `fingerprint` shows that the output is up to date. With `--download`,
`download` fetches what the book lacks. What comes back is a `BookRow`, with its `advice`. `standing` gathers the rows
for `table` and `index`, in which `unusual` marks the books whose changes are out of line.
"""
