"""The Open-PSA Model Exchange Format 2.0, as far as it describes fault trees."""
