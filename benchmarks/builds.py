"""Build time and memory for many linked items, beside the same project in sphinx-needs.

    python benchmarks/builds.py [--pages 50] [--peer PYTHON] [--no-sidebar]
    python benchmarks/builds.py --example

PYTHON is an interpreter that has sphinx-needs. Both tools use Sphinx's default theme.
"""

import argparse
import os
import shutil
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

ITEMS_ON_A_PAGE = 100
COLUMNS = "   :columns: id, title, status\n"
PROSE = "The crossing shall warn road users of **train {}** in good time."


def railcase_page(page):
    yield f".. rail:table:: requirement\n   :filter: tags = p{page}\n" + COLUMNS
    for number in range(ITEMS_ON_A_PAGE):
        link = f"   :requirements: R_{(page - 1) // 2}_{number}\n" if page else ""
        yield (
            f".. rail:requirement:: R_{page}_{number} Requirement {number}\n   :status: open\n"
            f"   :tags: p{page}\n{link}\n   {PROSE.format(number)}\n"
        )


def needs_page(page):
    yield f".. needtable::\n   :tags: p{page}\n" + COLUMNS
    for number in range(ITEMS_ON_A_PAGE):
        link = f"   :links: R_{(page - 1) // 2}_{number}\n" if page else ""
        yield (
            f".. req:: Requirement {number}\n   :id: R_{page}_{number}\n   :status: open\n"
            f"   :tags: p{page}\n{link}\n   {PROSE.format(number)}\n"
        )


def write_project(folder, extension, make_page, pages, sidebar=True):
    folder.mkdir()
    conf = f'extensions = ["{extension}"]\nhtml_theme = "alabaster"\n'
    (folder / "conf.py").write_text(conf + ("" if sidebar else 'html_sidebars = {"**": []}\n'))
    (folder / "index.rst").write_text("Index\n=====\n\n.. toctree::\n   :glob:\n\n   page*\n")
    for page in range(pages):
        text = "\n".join([f"Page {page}\n==========\n", *make_page(page)])
        (folder / f"page{page}.rst").write_text(text)


def measure(label, command):
    """Print the CPU time and the peak memory of one process."""
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"{label} failed")
    seconds = usage.ru_utime + usage.ru_stime
    print(f"{label}: {seconds:.1f} s, {usage.ru_maxrss >> 10} MB", flush=True)


def cold_and_edited(label, command, source, old, new):
    measure(f"{label}, cold", command)
    source.write_text(source.read_text("utf-8").replace(old, new, 1), "utf-8")
    measure(f"{label}, one edit", command)


def example(folder):
    source = Path(__file__).parent.parent / "example_project"
    shutil.copytree(source, folder, ignore=shutil.ignore_patterns("_build"))
    command = [sys.executable, "-m", "railcase", "build", folder]
    cold_and_edited("example", command, folder / "definition.rst", ": 24 h", ": 12 h")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--pages", type=int, default=50)
    parser.add_argument("--peer")
    parser.add_argument("--no-sidebar", action="store_true", help="it lists every page on each")
    parser.add_argument("--example", action="store_true")
    arguments = parser.parse_args()
    tools = [("railcase", sys.executable, railcase_page)]
    tools += [("sphinx_needs", arguments.peer, needs_page)] if arguments.peer else []
    with TemporaryDirectory() as temporary:
        if arguments.example:
            example(Path(temporary, "case"))
            return
        for name, python, make_page in tools:
            folder = Path(temporary, name)
            write_project(folder, name, make_page, arguments.pages, not arguments.no_sidebar)
            command = [python, "-m", "sphinx", "-q", folder, Path(temporary, f"{name}-html")]
            cold_and_edited(name, command, folder / "page7.rst", "good time", "time")


if __name__ == "__main__":
    main()
