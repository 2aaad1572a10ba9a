"""Formats that are converted to PAGE, since they can't hold our output or have no text yet.

An importer is a module that `formats.known` names. Its `open_source` gives a `Source`, whose pages come one at a time
as the plain values of `layout`. `page_xml` writes each as a PAGE file.

    finereader, djvu  read long XML files page by page, through `xml_pages`
    pdf               reads a PDF's hidden text and its pictures, with `pdf_file`, `pdf_layer` and `pdf_lines`
    images            offers scans that have no text, which `tesseract` can then read
"""
