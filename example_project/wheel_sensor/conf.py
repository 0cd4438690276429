project = "Wheel sensor WS-40 safety case"
release = "F"
extensions = ["railcase"]
