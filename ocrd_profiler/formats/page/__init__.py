"""PAGE-XML. `document` is the way in: it reads a file with `reader`, and annotates it with `writer` and `correct`."""
