"""Settings, the default theme, and the static files."""

from __future__ import annotations

import gc
from dataclasses import fields
from functools import cache
from importlib.resources import files
from pathlib import Path
from typing import TYPE_CHECKING, Any

from railcase.model.cache import checksum_of_code, code_version, use_folder
from railcase.model.settings import PREFIX, Settings

if TYPE_CHECKING:
    from sphinx.application import Sphinx
    from sphinx.config import Config

_GC_THRESHOLDS = gc.get_threshold()


@cache
def reader_version() -> int:
    """Changes with railcase's code, so that nothing that older code read or drew is reused."""
    return code_version() ^ checksum_of_code(Path(__file__).parent)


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


def _start(app: Sphinx) -> None:
    use_folder(Path(app.doctreedir, "railcase-cache"))
    # A case is millions of small objects that all live to the end. Searching them for garbage
    # at Python's usual pace takes a third of a build.
    gc.set_threshold(200_000, *_GC_THRESHOLDS[1:])


def _stop(app: Sphinx, error: Exception | None) -> None:
    use_folder(None)
    gc.set_threshold(*_GC_THRESHOLDS)


def setup(app: Sphinx) -> None:
    """Register the settings. Any change to one has every page read again."""
    for each in fields(Settings):
        app.add_config_value(PREFIX + each.name, getattr(Settings(), each.name), "env", types=Any)
    app.connect("config-inited", _complete)
    app.connect("builder-inited", _start)
    app.connect("build-finished", _copy_fonts)
    app.connect("build-finished", _stop)
    app.add_css_file("railcase.css")
    app.add_js_file("railcase.js", defer="defer")
