"""The tests of a safety trend. Each module defines one as ``METHOD``."""
