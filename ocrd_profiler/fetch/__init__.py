"""Download what a book's METS or IIIF manifest names by URL. Only `batch --download` calls this.

`client` makes the requests, and `addresses` knows what a URL's file is called. `book` fetches the METS and the OCR,
with `iiif` turning a manifest into a METS. `scans` chooses a size of the images and fetches those, into a `scratch`
folder that does not outlive the book.
"""
