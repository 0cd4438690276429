project = "Authoring"
release = "1"
extensions = ["railcase", "myst_parser"]
myst_enable_extensions = ["tasklist"]
numfig = True
