from railcase import __version__

project = "railcase"
release = __version__
extensions = ["railcase", "myst_parser"]
myst_enable_extensions = ["dollarmath"]
myst_heading_anchors = 3
