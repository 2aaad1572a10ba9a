"""The corrected book as one file for readers: running text, TEI or a searchable PDF.

lines       gives each page's lines with their corrected words, from which all exports start
furniture   finds running heads, page numbers, catchwords and signatures, with `page_numbers`
paragraphs  groups the other lines, and `hyphens` says how each goes on into the next
text, tei   write the paragraphs
pdf         puts a `pdf_text` layer on pages from the input (`pdf_cleaning`) or from the scans (`pdf_scans`)
edition     makes what these share once, for `outputs`
"""
