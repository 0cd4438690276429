"""What was read, in the form in which Sphinx keeps it between builds."""

from __future__ import annotations

import copyreg
import io
import pickle
from collections.abc import Callable, Iterator, MutableMapping
from dataclasses import fields
from operator import attrgetter
from typing import Any

from railcase.model.source import Location, Mapping, Page, Scalar, Sequence


def _reducer(kind: Any) -> Callable[[Any], Any]:
    values = attrgetter(*(each.name for each in fields(kind)))
    return lambda instance: (kind, values(instance))


#: A frozen dataclass with slots is pickled five times slower in the default way.
_REDUCERS = copyreg.dispatch_table | {x: _reducer(x) for x in (Location, Scalar, Sequence, Mapping)}


class Pages(MutableMapping[str, Page]):
    """Pages by document. Each is pickled once, so it must not change after it has been read."""

    def __init__(self, pickled: dict[str, bytes] | None = None) -> None:
        self._pickled = pickled or {}
        self._pages: dict[str, Page | None] = dict.fromkeys(self._pickled)

    def __getitem__(self, name: str) -> Page:
        page = self._pages[name] or pickle.loads(self._pickled[name])
        self._pages[name] = page
        return page

    def __setitem__(self, name: str, page: Page) -> None:
        self._pages[name] = page
        self._pickled.pop(name, None)

    def __delitem__(self, name: str) -> None:
        del self._pages[name]
        self._pickled.pop(name, None)

    def __contains__(self, name: object) -> bool:
        return name in self._pages

    def __iter__(self) -> Iterator[str]:
        return iter(self._pages)

    def __len__(self) -> int:
        return len(self._pages)

    def __reduce__(self) -> tuple[Any, ...]:
        return Pages, ({name: self._pickled.get(name) or _pickled(self[name]) for name in self},)


def _pickled(page: Page) -> bytes:
    buffer = io.BytesIO()
    pickler = pickle.Pickler(buffer, pickle.HIGHEST_PROTOCOL)
    pickler.dispatch_table = _REDUCERS
    pickler.dump(page)
    return buffer.getvalue()
