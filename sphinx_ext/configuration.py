"""Settings, the default theme, and the static files."""

from __future__ import annotations

import zlib
from dataclasses import fields
from functools import cache
from importlib.resources import files
from pathlib import Path
from typing import TYPE_CHECKING, Any

import railcase
from railcase.model.settings import PREFIX, Settings

if TYPE_CHECKING:
    from sphinx.application import Sphinx
    from sphinx.config import Config


@cache
def reader_version() -> int:
    """Changes with railcase's code, so that nothing that older code read or drew is reused."""
    checksum = 0
    for folder in (Path(railcase.__file__).parent, Path(__file__).parent):
        for path in sorted(folder.rglob("*.py")):
            checksum = zlib.crc32(path.read_bytes(), checksum)
    return checksum


def setting_values(config: Config) -> dict[str, Any]:
    """railcase's settings in conf.py, not yet checked."""
    return {each.name: config[PREFIX + each.name] for each in fields(Settings)}


def _complete(app: Sphinx, config: Config) -> None:
    chosen = {*config._raw_config, *config._overrides}
    if "html_theme" not in chosen:
        config.html_theme = "furo"
        config.html_show_sphinx = config.html_show_sphinx and "html_show_sphinx" in chosen
        config.html_show_copyright = config.html_show_copyright and bool(config.copyright)
    if "html_title" not in chosen:
        config.html_title = f"{config.project} {config.release}".strip()
    config.exclude_patterns = [*config.exclude_patterns, "_build", ".venv", "venv"]
    config.html_static_path = [*config.html_static_path, str(_templates() / "static")]


def _templates() -> Path:
    return Path(str(files("railcase.templates")))


def _copy_fonts(app: Sphinx, error: Exception | None) -> None:
    from sphinx.util.osutil import copyfile

    if error is None and app.builder.format == "html":
        folder = app.outdir / "_static" / "railcase-fonts"
        folder.mkdir(parents=True, exist_ok=True)
        for name in ("SourceSans3-Regular.ttf", "SourceSans3-Bold.ttf", "LICENSE.md"):
            copyfile(_templates() / "fonts" / name, folder / name, force=True)


def setup(app: Sphinx) -> None:
    """Register the settings. Any change to one has every page read again."""
    for each in fields(Settings):
        app.add_config_value(PREFIX + each.name, getattr(Settings(), each.name), "env", types=Any)
    app.connect("config-inited", _complete)
    app.connect("build-finished", _copy_fonts)
    app.add_css_file("railcase.css")
    app.add_js_file("railcase.js", defer="defer")
