"""The mathematics: one method a module, pure functions, frozen results.

Times are in hours and rates per hour. Nothing here needs Sphinx.
"""
