"""Blocks as Typst markup, which calls the functions of ``templates/pdf/railcase.typ``.

Every fragment starts with ``#``, and all text stands in string literals, so fragments can be
joined freely and no author's text is ever read as markup.
"""
