"""Views only draw. The module ``hazard_log.py`` defines the view ``hazard-log`` as ``VIEW``."""
