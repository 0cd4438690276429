project = "Level crossing LX-200 safety case"
release = "2.0"
extensions = ["railcase"]
