project = "Level crossing LX-200 safety case"
release = "2.0"
extensions = ["railcase"]
# The supplier's case is a project of its own.
exclude_patterns = ["wheel_sensor"]
