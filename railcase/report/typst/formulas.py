"""MathML as Typst mathematics, so that one parser decides what a formula means."""

from __future__ import annotations

import re
from functools import lru_cache
from html.entities import html5
from xml.etree.ElementTree import Element, fromstring

from railcase.report.formulas import FormulaError, mathml
from railcase.report.typst.text import literal

_INVISIBLE = dict.fromkeys(range(0x2061, 0x2065))
_NOTHING = '""'
_OVER = {"̲": "overline", "‾": "overline", "_": "overline", "⏞": "overbrace", "⎴": "overbracket"}
_UNDER = {"̲": "underline", "‾": "underline", "_": "underline", "⏟": "underbrace"}
_UNDER |= {"⎵": "underbracket"}
#: Spacing accents, and the combining ones that Typst wants in their place.
_ACCENTS = dict(zip("¯ˆ^˜~˙¨ˇ˘´`˚→←", "̄̂̂̃̃̇̈̌̆́̀̊⃗⃖", strict=True))
_ENCLOSURES = {
    "box": "boxed({})",
    "updiagonalstrike": "cancel({})",
    "downdiagonalstrike": "cancel({},inverted:#true)",
    "horizontalstrike": "cancel({},angle:#90deg)",
}
_PHRASES = {
    "b": "bold({})",
    "i": "italic({})",
    "em": "italic({})",
    "code": "mono({})",
    "u": "underline({})",
    "s": _ENCLOSURES["horizontalstrike"],
}
_SCRIPTS = {
    "msub": ("scripts", "b"),
    "msup": ("scripts", "t"),
    "msubsup": ("scripts", "bt"),
    "munder": ("limits", "b"),
    "mover": ("limits", "t"),
    "munderover": ("limits", "bt"),
}
_OPENING, _CLOSING = "([{⟨⌊⌈|‖⟦", ")]}⟩⌋⌉|‖⟧"


def _tree(latex: str, display: bool) -> Element:
    def numeric(entity: re.Match[str]) -> str:
        return "".join(f"&#{ord(each)};" for each in html5[entity[1]])

    return fromstring(re.sub(r"&(\w+;)", numeric, mathml(latex, display=display)))


@lru_cache(maxsize=4096)
def equation(latex: str, *, display: bool = False, small: bool = False) -> str:
    """The formula, without its dollar signs. Raises :class:`FormulaError`.

    In *small* print, fractions keep their full size.
    """
    tree = _tree(latex, display)
    for fraction in tree.findall("mfrac") if small else ():
        fraction.set("displaystyle", "true")
    return _row(tree)


def characters(latex: str, *, display: bool = False) -> str:
    """The characters that the formula prints. Raises :class:`FormulaError`."""
    return "".join(_tree(latex, display).itertext()).translate(_INVISIBLE)


def stand_in(latex: str) -> str:
    """A word of about the formula's width."""
    try:
        shown = characters(latex)
    except FormulaError:
        return latex
    operators, capitals = sum(x in "+−=≤≥<>×·∑∏" for x in shown), sum(map(str.isupper, shown))
    return "n" * round(0.85 * len(shown) + 1.4 * operators + 0.9 * capitals)


def _symbols(text: str) -> str:
    return "".join(f"\\u{{{ord(each):x}}}" for each in text)


def _row(element: Element) -> str:
    return "".join(map(_convert, element)) or _NOTHING


def _convert(element: Element) -> str:
    if element.tag in ("mi", "mn", "mo", "mtext"):
        return _token(element) if len(element) == 0 else _phrase(element)
    if element.tag in _SCRIPTS:
        return _scripted(element)
    parts = [_convert(each) or _NOTHING for each in element if element.tag != "mtable"]
    match element.tag:
        case "mrow" | "mstyle" | "mpadded" | "mtd":
            return _group(element, "".join(x for x in parts if x != _NOTHING))
        case "mspace":
            width = re.fullmatch(r"-?[\d.]+(em|pt|cm|mm|in)", element.get("width", ""))
            return f"#h({width[0]})" if width else ""
        case "mfrac" if re.fullmatch(r"0[a-z]*", element.get("linethickness", "")):
            return f"vec(delim:#none,{parts[0]},{parts[1]})"
        case "mfrac" if element.get("displaystyle") == "true":
            return f"display(frac({parts[0]},{parts[1]}))"
        case "mfrac":
            return f"frac({parts[0]},{parts[1]})"
        case "msqrt":
            return f"sqrt({''.join(parts)})"
        case "mroot":
            return f"root({parts[1]},{parts[0]})"
        case "mphantom":
            return f"std.hide({''.join(parts)})"
        case "mtable":
            return _table(element)
        case "mprescripts" | "none":
            return ""
        case "mmultiscripts":
            return _multiscripts(element, parts)
        case "menclose" if set(element.get("notation", "?").split()) <= _ENCLOSURES.keys():
            inner = "".join(parts)
            for notation in element.attrib["notation"].split():
                inner = _ENCLOSURES[notation].format(inner)
            return inner
    raise FormulaError(f"The PDF has no form for '{element.get('notation', element.tag)}'.")


def _phrase(element: Element) -> str:
    """Text with HTML inside, as bold or italic text in a formula gives."""
    inner = literal(element.text or "")
    inner += "".join(_phrase(each) + literal(each.tail or "") for each in element)
    return _PHRASES.get(element.tag, "{}").format(inner)


def _token(element: Element) -> str:
    text = (element.text or "").translate(_INVISIBLE)
    if not text:
        return "#h(0.1667em)" if element.get("lspace", "0") != "0" else ""
    if element.tag in ("mn", "mtext") or (len(text) > 1 and text[0].isalpha()):
        word = literal(text.replace("\xa0", " "))
        return f"op({word})" if element.tag == "mo" else word
    symbol = _symbols(text)
    if element.get("mathvariant") == "normal":
        return f"upright({symbol})"
    if element.tag == "mi" and "Α" <= text <= "Ω":
        return f"italic({symbol})"
    if size := re.fullmatch(r"[\d.]+em", element.get("minsize", "")):
        return f"stretch({symbol},size:#{size[0]})"
    if text in ",|" and element.get("rspace") == "0":
        return f'class("normal",{symbol})'
    return symbol


def _group(element: Element, inner: str) -> str:
    def stretches(child: Element, among: str) -> bool:
        fixed = child.get("stretchy") == "false" or "minsize" in child.attrib
        return child.tag == "mo" and (child.text or "?") in among and not fixed

    if len(element) > 1 and (stretches(element[0], _OPENING) or stretches(element[-1], _CLOSING)):
        inner = f"lr({inner})"
    if inner and (colour := re.search(r"color:(#[0-9A-Fa-f]{6})", element.get("style", ""))):
        return f'text(fill:#rgb("{colour[1]}"),{inner})'
    return inner


def _scripted(element: Element) -> str:
    base, mark = _convert(element[0]) or _NOTHING, element[1].text or ""
    if element.tag == "munder" and element[1].tag == "mo" and mark in _UNDER:
        return f"{_UNDER[mark]}({base})"
    if element.tag == "mover" and element[1].tag == "mo":
        if mark in _OVER:
            return f"{_OVER[mark]}({base})"
        if element.get("accent") == "true" and len(mark) == 1:
            return f"accent({base},{literal(_ACCENTS.get(mark, mark))})"
    if element.tag == "msup" and mark and not mark.strip("′″‴"):
        count = sum("′″‴".index(each) + 1 for each in mark)
        return f"attach({base},tr:primes(#{count}))"
    style, places = _SCRIPTS[element.tag]
    if style == "limits" and element[0].tag == "mo" and (element[0].text or "?") in "→←↔⇒⇐⇔":
        base = f"stretch({base})"
    scripts = [f"{at}:{_convert(x) or _NOTHING}" for at, x in zip(places, element[1:], strict=True)]
    if style == "limits" and (element[0].text or "?") in "∑∏⋃⋂⋁⋀":
        return f"attach({base},{','.join(scripts)})"  # within a line, its limits move aside
    return f"attach({style}({base}),{','.join(scripts)})"


def _multiscripts(element: Element, parts: list[str]) -> str:
    tags = [each.tag for each in element]
    split = tags.index("mprescripts") if "mprescripts" in tags else len(tags)
    scripts = {
        "br": parts[1:split:2],
        "tr": parts[2:split:2],
        "bl": parts[split + 1 :: 2],
        "tl": parts[split + 2 :: 2],
    }
    given = ",".join(f"{at}:{''.join(each)}" for at, each in scripts.items() if each)
    return f"attach({parts[0]},{given})"


def _table(table: Element) -> str:
    rows = [[_convert(cell) or _NOTHING for cell in row] for row in table]
    if table.get("displaystyle") == "true":
        rows = [[f"display({cell})" for cell in row] for row in rows]
    styles = [cell.get("style", "") for cell in max(table, key=len, default=[])]
    sides = [next((x for x in ("left", "right") if f"align: {x}" in s), "center") for s in styles]
    if "right" in sides and "left" in sides:
        # Aligned equations are one column with alignment points.
        tagged = "width: 50%" in styles[0]
        lines = [
            "&".join(row[1:-1]) + "&#h(2em)&" + row[-1] if tagged else "&".join(row) for row in rows
        ]
        return f"mat(delim:#none,row-gap:#0.6em,{';'.join(lines)})"
    side = sides[0] if len(set(sides)) == 1 else "center"
    cells = ";".join(",".join(row) for row in rows)
    return f"mat(delim:#none,align:#{side},column-gap:#0.9em,row-gap:#0.35em,{cells})"
