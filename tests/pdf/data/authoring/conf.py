project = "Authoring"
release = "1"
extensions = ["railcase", "myst_parser"]
numfig = True
