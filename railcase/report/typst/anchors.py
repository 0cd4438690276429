"""Link targets. Typst refuses a link to nothing and a label that stands twice."""

from __future__ import annotations

import re

#: The page and the name of a target.
Key = tuple[str, str]
# Literals hold no control character, so no author's text can look like a placeholder.
_PLACEHOLDER = re.compile("\x00([@#])(\\d+)\x00")
_MARK = re.compile("\x00#\\d+\x00")


class Anchors:
    """Hands out placeholders, and fills them in once the whole document is known."""

    def __init__(self) -> None:
        self._labels: dict[Key, int] = {}
        self._count = 0
        self._links: dict[tuple[Key, ...], int] = {}

    def __contains__(self, key: Key) -> bool:
        return key in self._labels

    def label(self, *keys: Key) -> str:
        """A new label, for the element that it follows."""
        self._count += 1
        for key in keys:
            self._labels.setdefault(key, self._count)
        return f"<a{self._count}>"

    def mark(self, *keys: Key) -> str:
        """An invisible target, which is left out if nothing links to it."""
        if not keys:
            return ""
        self.label(*keys)
        return f"\x00#{self._count}\x00"

    def target(self, *choices: Key) -> str:
        """The label of the first of *choices* that the document holds, else ``none``."""
        return f"\x00@{self._links.setdefault(choices, len(self._links))}\x00"

    def apart(self, markup: str) -> tuple[str, str]:
        """The targets in *markup*, and the rest, which may then be printed more than once."""
        return "".join(_MARK.findall(markup)), _MARK.sub("", markup)

    def resolve(self, markup: str) -> str:
        """*markup* without placeholders."""
        marks = {int(n) for kind, n in _PLACEHOLDER.findall(markup) if kind == "#"}
        present = marks | {int(n) for n in re.findall(r"\]<a(\d+)>", markup)}
        targets = [
            next((self._labels[x] for x in choices if self._labels.get(x) in present), 0)
            for choices in self._links
        ]
        wanted = set(targets)

        def fill(found: re.Match[str]) -> str:
            number = int(found[2])
            if found[1] == "@":
                return f"<a{targets[number]}>" if targets[number] else "none"
            if number not in wanted:
                return ""
            wanted.remove(number)
            return f"#[#metadata(none)<a{number}>]"

        return _PLACEHOLDER.sub(fill, markup)
