"""Give each column of a table its field."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace
from difflib import get_close_matches

from railcase.exchange.sheets.headings import (
    BY_NAME,
    EXPLICIT,
    Meaning,
    Vocabulary,
    key_of,
    number_type,
    split_bracket,
)
from railcase.exchange.sheets.layout import Table
from railcase.exchange.sheets.options import Options
from railcase.model.schema import Link
from railcase.model.source import Problem
from railcase.model.wording import listing, suggest_or_list

#: Ends the heading of an exported result, which is computed anew and not read.
COMPUTED = "(computed)"
#: Ends the heading of an exported column that is no field, whatever it is called.
KEPT = "(other)"
_KEEP, _IGNORE = "other", "ignore"
_LIKE_AN_ID = re.compile(r"[^\W\d_][\w.]*[\d\-_]\S*?(?:[\s,;:]|$)")


@dataclass
class Column:
    """With no *meaning*, it is kept as text under its *heading*."""

    number: int
    heading: str
    meaning: Meaning | None = None
    #: The option ``columns`` says what it is.
    explicit: bool = False
    ignored: bool = False

    @property
    def name(self) -> str:
        """Of its field."""
        return self.meaning.field.name if self.meaning else ""


class Columns:
    """The columns of one table, as the vocabulary and the option ``columns`` identify them."""

    def __init__(self, vocabulary: Vocabulary, options: Options, problems: list[Problem]) -> None:
        self._vocabulary, self._options, self._problems = vocabulary, options, problems
        self._stated = [self._statement(entry) for entry in options.get("columns", [])]
        self._stated_keys = {key_of(heading): target for target, heading in self._stated}
        self.all: list[Column] = []

    def _statement(self, entry: str) -> tuple[str, str]:
        target, _, heading = (part.strip() for part in entry.partition("="))
        if not heading:
            message = f"Write '{entry}' as 'field = Heading', and leave a heading's commas out."
            raise self._options.problem("columns", message)
        meaning = self._vocabulary.meaning(target)
        if meaning and meaning.unknown_unit:
            message = f"'{meaning.unknown_unit}' is not a unit. Write one as in [FIT] or [1e-6/h]."
            raise self._options.problem("columns", message)
        if not meaning and target not in (_KEEP, _IGNORE):
            hint = suggest_or_list(target, [*self._vocabulary.fields, _KEEP, _IGNORE])
            message = f"There is no field '{target}'.{hint} The field stands before the '='."
            raise self._options.problem("columns", message)
        return target, heading

    def recognise(self, heading: str) -> str:
        """The field that *heading* stands for, or ""."""
        if stated := self._stated_keys.get(key_of(heading)):
            return stated
        meaning = self._vocabulary.meaning(heading)
        return meaning.field.name if meaning else ""

    def identify(self, table: Table) -> None:
        """Fill :attr:`all`. Raises :class:`Problem`."""
        self._table = table
        texts = [heading.text for heading in table.headings.values()]
        for number, heading in table.headings.items():
            name = heading.text if texts.count(heading.text) == 1 else heading.full
            if any(name == column.heading for column in self.all):
                name = f"{name} ({table.position(number)})"
            found = next(filter(None, map(self._vocabulary.meaning, heading.readings())), None)
            ignored = heading.text.endswith(COMPUTED)
            kept = name.endswith(f" {KEPT}")
            name = name.removesuffix(f" {KEPT}")
            self.all.append(Column(number, name, None if ignored or kept else found, kept, ignored))
        for target, written in self._stated:
            self._state(self.named(written, "columns", by_field=False), target)
        self._keep_prose_out_of_links()
        self._take_scores()
        self._settle_rivals()

    def named(self, name: str, option: str, *, by_field: bool = True) -> Column:
        """The column that an *option* calls *name*: by field, heading or position."""
        key, table = key_of(name), self._table
        for names in (
            lambda x: [x.name] if by_field else [],
            lambda x: [x.heading, table.headings[x.number].full, table.position(x.number)],
            lambda x: [table.headings[x.number].text, split_bracket(x.heading)[0]],
        ):
            found = [x for x in self.all if key and key in map(key_of, names(x))]
            if len(found) == 1:
                return found[0]
            if found:
                place = table.position(found[0].number).lower()
                message = f"Several columns are called '{name}'. Name one as in '{place}'."
                raise self._options.problem(option, message)
        hint = suggest_or_list(name, (x.heading for x in self.all))
        raise self._options.problem(option, f"There is no column '{name}'.{hint}")

    def _state(self, column: Column, target: str) -> None:
        if column.explicit:
            raise self._options.problem("columns", f"'{column.heading}' is named twice. Keep one.")
        column.explicit, column.ignored = True, target == _IGNORE
        meaning = None if target in (_KEEP, _IGNORE) else self._vocabulary.meaning(target)
        if meaning and number_type(meaning.field.type) and not meaning.unit.spelling:
            meaning = self._with_unit_of_heading(meaning, column)
        column.meaning = meaning and replace(meaning, rank=EXPLICIT)

    def _with_unit_of_heading(self, meaning: Meaning, column: Column) -> Meaning:
        own = column.meaning
        if own and own.field is meaning.field:
            return replace(own, unknown_unit="", reciprocal=own.reciprocal or meaning.reciprocal)
        bracket = split_bracket(column.heading)[1] or ("%" if "%" in column.heading else "")
        return replace(meaning, unit=self._vocabulary.unit(bracket) or meaning.unit)

    def values(self, column: Column) -> list[str]:
        """The cells of *column* that hold something."""
        return [row[column.number] for row in self._table.rows.values() if column.number in row]

    def _keep_prose_out_of_links(self) -> None:
        """Under 'Mitigation' most sheets have prose, and some the IDs of mitigations."""
        for column in self.all:
            meaning = column.meaning
            guessed = meaning and meaning.rank > BY_NAME and isinstance(meaning.field.type, Link)
            if guessed and not any(map(_LIKE_AN_ID.match, self.values(column))):
                column.meaning = None

    def _take_scores(self) -> None:
        """Beside an occurrence score, numbers under 'Severity' and 'Detection' are scores."""
        taken = {column.name for column in self.all}
        for column in self.all if "occurrence-score" in taken else ():
            score = self._vocabulary.fields.get(f"{column.name}-score")
            if score and score.name not in taken and not column.explicit:
                values = [x for x in self.values(column) if key_of(x) not in ("", "na")]
                if values and all(value[0].isdigit() for value in values):
                    column.meaning = Meaning(score, BY_NAME)

    def _settle_rivals(self) -> None:
        claims: dict[str, list[tuple[int, int, Column]]] = {}
        for column in self.all:
            if column.meaning:
                claim = (column.meaning.rank, column.number, column)
                claims.setdefault(column.name, []).append(claim)
        for name, rivals in claims.items():
            (rank, _, best), *others = sorted(rivals)
            for other_rank, _, other in others:
                if other_rank == rank:
                    place = self._table.position(best.number).lower()
                    message = (
                        f"Both '{best.heading}' and '{other.heading}' could be '{name}'. Choose "
                        f"one, as in {self._options.spelling('columns', f'{name} = {place}')}."
                    )
                    raise self._problem("bad-table", message, other)
                other.meaning = None
            if best.meaning and best.meaning.unknown_unit:
                option = self._options.spelling("columns", f"{name} [UNIT] = {best.heading}")
                message = (
                    f"'{best.meaning.unknown_unit}' in the heading is no unit that is known. "
                    f"Say what the numbers are with {option}; leave [UNIT] out if they have none."
                )
                raise self._problem("bad-table", message, best)

    def require(self, name: str, remedy: str = "") -> None:
        """Raise :class:`Problem` unless a column holds the field *name*."""
        if all(column.name != name for column in self.all):
            option = self._options.spelling("columns", f"{name} = HEADING")
            message = (
                f"No column holds '{name}'. The headings are taken to be: "
                f"{listing((x.heading for x in self.all), 24)}. Name it with {option}{remedy}."
            )
            raise self._problem("bad-table", message, self.all[0])

    def report_unmatched(self) -> None:
        """A column that was meant for a field would leave that field at its default."""
        kept = [
            x for x in self.all if not (x.meaning or x.explicit or x.ignored) and self.values(x)
        ]
        taken = {column.name for column in self.all}
        free = {k: x.field for k, x in self._vocabulary.names.items() if x.field.name not in taken}
        numeric = {key: each.name for key, each in free.items() if number_type(each.type)}
        for column in kept:
            key = key_of(split_bracket(column.heading)[0])[:100]
            near = get_close_matches(key, free, 1, 0.8) if key not in free else []
            if all(value[0].isdigit() for value in self.values(column)):
                words = set(map(key_of, re.split(r"[\s_\-/]+", column.heading)))
                near += [name for name in numeric if len(name) > 2 and name in words]
            if near:
                name, spell = free[near[0]].name, self._options.spelling
                message = (
                    f"'{column.heading}' is kept as text. If it is '{name}', say so with "
                    f"{spell('columns', f'{name} = {column.heading}')}; if not, with "
                    f"{spell('columns', f'{_KEEP} = {column.heading}')}."
                )
                self._problems.append(self._problem("doubtful-column", message, column))
        if kept:
            message = (
                f"Kept as text, and used in no result: {listing((x.heading for x in kept), 24)}."
            )
            self._problems.append(self._problem("unmatched-column", message, kept[0]))

    def _problem(self, code: str, message: str, column: Column) -> Problem:
        return Problem(code, message, self._table.at(self._table.heading_row, column.number))
