"""The directives and roles. They only parse: evaluation comes once all pages are read."""

from __future__ import annotations

import re
import textwrap
from typing import TYPE_CHECKING, Any

from docutils import nodes
from sphinx.util.docutils import ReferenceRole, SphinxDirective

from railcase.model.source import Page, Problem, Record, ViewRecord
from railcase.model.wording import suggest_or_list
from railcase.model.yaml_reader import read_yaml
from railcase.report.blocks import anchor
from railcase.views._view import view_names

from .markup import OPTION, Parts, location_of, options_of, split_directive
from .nodes import CitationNode, ItemNode, ViewNode

if TYPE_CHECKING:
    from sphinx.environment import BuildEnvironment

    from .domain import RailDomain

ROLES = ("ref", "value")


def rail_domain(env: BuildEnvironment) -> RailDomain:
    """The domain, typed."""
    domain: Any = env.domains["rail"]
    return domain  # type: ignore[no-any-return]


def current_page(env: BuildEnvironment) -> Page:
    """What has been read of the document that is being parsed."""
    return rail_domain(env).pages.setdefault(env.docname, Page())


class _Directive(SphinxDirective):
    has_content = True
    optional_arguments = 1
    final_argument_whitespace = True

    @property
    def subject(self) -> str:
        return self.name.partition(":")[2].lower() or self.name.lower()

    def body(self, parts: Parts) -> list[str]:
        return list(self.content)[parts.skipped :]


class ItemDirective(_Directive):
    """``.. rail:KIND:: ID Title``."""

    def run(self) -> list[nodes.Node]:
        kinds, page = rail_domain(self.env).project.kinds, current_page(self.env)
        parts = split_directive(self)
        name, _, title = parts.head.partition(" ")
        record = Record(
            self.subject, name, title, options_of(parts), parts.location, self.env.docname
        )
        node = ItemNode(
            page=self.env.docname, index=len(page.records), item=name, ids=[anchor(name)]
        )
        self.set_source_info(node)
        page.records.append(record)
        self._check_for_late_options(parts, set(kinds.schema(self.subject).by_name))
        if not kinds[self.subject].is_model:
            offset = self.content_offset + parts.skipped
            self.state.nested_parse(self.content[parts.skipped :], offset, node)
        elif not parts.problems:
            self._read_body(record, parts)
        if parts.problems and kinds[self.subject].is_model:
            node += nodes.literal_block(text="\n".join(self.body(parts)), language="none")
        for problem in parts.problems:
            problem.item, record.damaged = name, True
        page.problems += parts.problems
        return [node]

    def _check_for_late_options(self, parts: Parts, fields: set[str]) -> None:
        """Options further down in prose are found once it is parsed, since items may nest."""
        lines = [
            (n, line) for n, line in enumerate(self.body(parts), parts.body_line) if line.strip()
        ]
        for number, line in lines:
            leading = number == lines[0][0]
            option = OPTION.match(line.strip() if leading else line)
            bare = re.match(r"([a-z][a-z\-]*): ", line)
            if option and (leading or (option[1] in fields and self._is_model())):
                message = f"':{option[1]}:' stands in the body. Move it up, above the blank line."
                parts.slip(number, message)
            elif bare and leading and bare[1] in fields and not self._is_model():
                message = f"'{bare[1]}:' would be prose. Write it as the option ':{bare[1]}:'."
                parts.slip(number, message)

    def _is_model(self) -> bool:
        return rail_domain(self.env).project.kinds[self.subject].is_model

    def _read_body(self, record: Record, parts: Parts) -> None:
        text = textwrap.dedent("\n".join(self.body(parts)))
        try:
            body = read_yaml(text, parts.at(parts.body_line), parts.problems)
            record.fields.pairs.extend(body.pairs)
        except Problem as problem:
            parts.problems.append(problem)


class ViewDirective(_Directive):
    """``.. rail:VIEW:: argument``."""

    def run(self) -> list[nodes.Node]:
        page, parts = current_page(self.env), split_directive(self)
        if "".join(self.body(parts)).strip():
            message = (
                f"The view {self.subject} takes no body. Put options directly under its first "
                "line, and do not indent the text that follows."
            )
            parts.slip(parts.body_line, message)
        node = ViewNode(page=self.env.docname, index=len(page.views))
        page.views.append(ViewRecord(self.subject, parts.head, options_of(parts), parts.location))
        page.problems += parts.problems
        return [node]


class UnknownDirective(_Directive):
    """A misspelt kind. Its text stays in the document, and the build fails."""

    def run(self) -> list[nodes.Node]:
        known = [*rail_domain(self.env).project.kinds.names(), *view_names()]
        message = (
            f"There is no kind or view '{self.subject}'.{suggest_or_list(self.subject, known)}"
        )
        location = location_of(self.env, *self.get_source_info())
        current_page(self.env).problems.append(Problem("unknown-kind", message, location))
        text = "\n".join([f"{self.name}: {''.join(self.arguments)}", *self.content])
        return [nodes.literal_block(text=text, language="none")]


class CitationRole(ReferenceRole):
    """``:rail:ref:`` and ``:rail:value:``; also any misspelt role, which is an error."""

    def run(self) -> tuple[list[nodes.Node], list[nodes.system_message]]:
        role, target = self.name.partition(":")[2] or self.name, self.target.strip()
        location = location_of(self.env, *self.get_source_info())
        message = ""
        if role not in ROLES:
            message = f"There is no role 'rail:{role}'.{suggest_or_list(role, ROLES)}"
        elif role == "value" and self.has_explicit_title:
            message = "A live number takes no text of its own. Write only the reference."
        if message:
            code = "markup" if role in ROLES else "unknown-kind"
            current_page(self.env).problems.append(Problem(code, message, location))
            return [nodes.literal(self.rawtext, self.text)], []
        caption = self.title if self.has_explicit_title else ""
        node = CitationNode(
            self.rawtext, caption or target, role=role, target=target, caption=caption
        )
        node["place"] = (location.file, location.line)
        return [node], []
