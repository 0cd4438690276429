"""Fonts, style sheets and Jinja2 templates."""
