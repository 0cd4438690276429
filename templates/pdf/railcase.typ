// The look of the PDF. A project's template replaces any of these functions by defining its own.
#import "/facts.typ": palette

#let colour(name) = rgb(palette.at(name, default: palette.ink))
#let tint(name) = rgb(palette.at(name + "-fill", default: palette.at(name, default: palette.shade)))
#let (ink, muted, accent, rule, shade) = ("ink", "muted", "accent", "rule", "shade").map(colour)
#let hairline = 0.4pt + rule

// Within a line

#let go(target, body) = if target == none { body } else { link(target, text(fill: accent, body)) }
#let web(address, body) = link(address, text(fill: accent, body))

// A verdict's mark is a character, so that it reads in greyscale and can be searched for.
#let marks = (error: "!", fail: "✗", stale: "↻", open: "○", pass: "✓", "none": "–")
#let mark(verdict) = text(fill: colour(verdict), weight: "bold", "\u{a0}" + marks.at(verdict))

#let badge(verdict, body) = {
  let grave = verdict in ("error", "fail")
  box(
    fill: if grave { colour(verdict) } else { tint(verdict) },
    stroke: 0.5pt + colour(verdict),
    radius: 2pt,
    inset: (x: 0.3em),
    outset: (y: 0.2em),
    text(fill: if grave { white } else { colour(verdict) }, weight: "bold")[#marks.at(verdict)~#body],
  )
  h(0.15em)
}

#let styled(style, body) = {
  if style == "strong" { strong(body) }
  else if style == "muted" { text(fill: muted, body) }
  else if style == "inserted" { highlight(fill: tint("pass"), underline(body)) }
  else if style == "deleted" { highlight(fill: tint("fail"), strike(body)) }
  else { body }
}

#let code(body) = text(font: "DejaVu Sans Mono", size: 0.86em, body)
#let unprinted(body) = highlight(fill: tint("error"), text(fill: colour("error"), body))
#let on-end(body) = rotate(-90deg, reflow: true, box(body))
#let boxed(body) = box(stroke: 0.4pt, inset: 0.25em, baseline: 0.25em, $body$)

// Blocks

// Keeps what is short on one page. Typst would cut off a tall block that may not break.
#let together(body) = block(width: 100%, above: 1.6em, below: 1.3em, layout(size => block(
  width: 100%,
  breakable: measure(body, width: size.width).height > 190pt,
  body,
)))

// For what is known to be short, which spares the measuring.
#let unbroken(body) = block(width: 100%, above: 1.6em, below: 1.3em, breakable: false, body)

#let subheading(body) = block(sticky: true, above: 1.2em, below: 0.7em, strong(body))
// A heading carries the caption of its toctree as its supplement.
#let toctree-caption(body) = if body not in (none, auto, []) {
  block(sticky: true, above: 16pt, below: 8pt, text(size: 9pt, weight: "bold", fill: muted, body))
}
#let aside(body) = block(sticky: true, spacing: 0.8em, text(size: 8pt, fill: muted, body))
#let caption(number, body) = text(size: 9pt)[#strong(number)#h(0.6em)#body]
#let above(title) = if title != [] { block(sticky: true, above: 1.6em, below: 0.7em, title) }

#let callout(tone, body) = block(
  width: 100%,
  fill: if tone == "none" { shade } else { tint(tone) },
  stroke: (left: 1.5pt + colour(tone)),
  inset: (x: 7pt, y: 6pt),
  body,
)

#let admonition(tone, title, body) = together(callout(tone, {
  block(sticky: true, below: 0.7em, text(fill: colour(tone), strong(title)))
  body
}))

#let indented(body) = block(inset: (left: 16pt), above: 0.65em, width: 100%, body)
#let term(body) = block(sticky: true, below: 0.65em, strong(body))
#let listing(title, body) = {
  above(title)
  block(width: 100%, fill: shade, inset: 6pt, radius: 2pt, body)
}

#let labelled(width, ..cells) = grid(columns: (width, 1fr), column-gutter: 8pt, row-gutter: 0.8em, ..cells)

// Each fact is a label, a value, and whether it is short enough to share a line.
#let facts(width, ..entries) = {
  let (cells, entries, at) = ((), entries.pos(), 0)
  let name(entry) = text(fill: muted, entry.at(0))
  while at < entries.len() {
    let entry = entries.at(at)
    let next = entries.at(at + 1, default: (none, none, false))
    if entry.at(2) and next.at(2) {
      cells += (name(entry), entry.at(1), name(next), next.at(1))
      at += 2
    } else {
      cells += (name(entry), grid.cell(colspan: 3, entry.at(1)))
      at += 1
    }
  }
  grid(columns: (width, 1fr, width, 1fr), column-gutter: 8pt, row-gutter: 0.65em, ..cells)
}

#let formula(number, body) = layout(size => {
  let room = size.width - if number == none { 0pt } else { 36pt }
  let factor = calc.min(1, room / calc.max(measure(body).width, 1pt), 400pt / calc.max(measure(body).height, 1pt))
  grid(
    columns: (1fr, auto),
    align: (center + horizon, right + horizon),
    inset: (y: 0.2em),
    scale(factor * 100%, reflow: true, box(width: measure(body).width + 0.1pt, {
      show math.equation: set text(top-edge: "bounds", bottom-edge: "bounds")
      body
    })),
    number,
  )
})

#let data-table(columns, size: 8.5pt, heads: 1, ruled: false, centred: false, title: [], ..cells) = {
  above(title)
  set text(size: size)
  set par(leading: 0.5em, spacing: 0.8em)
  table(
    columns: columns,
    inset: (x: 0.45em, y: 0.5em),
    stroke: if ruled { hairline } else { (x: none, y: hairline) },
    fill: (_, y) => if y < heads { shade },
    align: (x, y) => {
      (if centred and x > 0 { center } else { start }) + if y < heads { bottom } else { top }
    },
    ..cells,
  )
}

// A row as one cell, which looks the same and takes far less memory.
#let lean-row(shares, ..cells) = table.cell(colspan: shares.len(), breakable: false, inset: (x: 0pt), {
  for (share, body) in shares.zip(cells.pos()) { box(width: share, inset: (x: 0.45em), baseline: top, body) }
})

// The window is the part of the drawing that is shown. Each link is a label and a rectangle.
#let diagram(drawing, window, links, title: []) = block(width: 100%, above: 1.6em, {
  let (x, y, width, height) = window
  above(title)
  align(center, block(width: width, height: height, clip: true, breakable: false, {
    place(top + left, dx: -x, dy: -y, block(width: drawing.width, height: drawing.height, drawing))
    for (target, x, y, width, height) in links.filter(each => each.first() != none) {
      place(top + left, dx: x, dy: y, link(target, box(width: width, height: height)))
    }
  }))
})

// An author's image at its own size or the given one, but never larger than the page.
#let picture(drawing, factor: 1, tallest: 600pt) = layout(size => {
  let own = measure(drawing)
  let fit = calc.min(factor, size.width / own.width, tallest / own.height)
  scale(fit * 100%, reflow: true, block(width: own.width, height: own.height, drawing))
})

// The ID of the card that a page break has cut, for the next page's header.
#let open-item = state("open-item", none)

#let card-head(verdict, kind, id, title, badge) = block(
  sticky: true,
  width: 100%,
  fill: shade,
  inset: (left: 8pt, right: 5pt, y: 5.5pt),
  outset: (left: -1pt),
  below: 0pt,
  grid(
    columns: (1fr, auto),
    column-gutter: 8pt,
    text(size: 9.5pt)[#text(size: 8pt, fill: muted, kind) #h(0.3em) #text(fill: accent, strong(id)) #h(0.3em) #strong(title)],
    text(size: 8.5pt, badge),
  ),
)

// A card that goes on after the page was turned has no head.
#let card(verdict, head, short: false, last: true, body) = {
  set text(size: 9pt)
  let whole = block(width: 100%, stroke: (left: 2pt + colour(verdict)), {
    head
    if body != [] { block(width: 100%, above: 0pt, inset: (left: 8pt, right: 2pt, top: 7pt, bottom: 3pt), body) }
    if last { open-item.update(none) }
  })
  block(width: 100%, spacing: 13pt, if short { together(whole) } else { whole })
}

// Without the rule at its side: a block around hundreds of pages costs much memory.
#let long-card(verdict, head, short: false, last: true, body) = {
  set text(size: 9pt)
  block(width: 100%, sticky: true, above: 13pt, below: 7pt, stroke: (left: 2pt + colour(verdict)), head)
  body
  if last { open-item.update(none) }
}

// The document

#let style(doc, body) = {
  set text(font: doc.fonts, size: 10pt, fill: ink, hyphenate: false, ligatures: false)
  set par(leading: 0.6em, spacing: 1.15em)
  set list(indent: 2pt, body-indent: 6pt)
  set enum(indent: 2pt, body-indent: 6pt)
  set footnote.entry(separator: line(length: 25%, stroke: hairline))
  show raw: set text(font: ("DejaVu Sans Mono", ..doc.fonts), size: 8pt)
  show math.equation: set text(font: ("New Computer Modern Math", ..doc.fonts))
  set heading(supplement: none)
  show heading: it => {
    if it.level == 1 { pagebreak(weak: true) }
    let size = (18pt, 13pt, 11pt).at(it.level - 1, default: 10pt)
    set text(size: size, fill: if it.level < 3 { accent } else { ink })
    block(sticky: true, above: 1.5 * size, below: 0.8 * size, {
      toctree-caption(it.supplement)
      if it.numbering == none { it.body } else {
        grid(columns: 2, column-gutter: 0.6em, (it.numbering)(), it.body)
      }
    })
  }
  body
}

#let draft-mark(doc, size: 8pt) = if doc.draft {
  box(stroke: size / 12 + colour("fail"), inset: (x: size / 2), outset: (y: size / 3), radius: 1pt,
    text(size: size, fill: colour("fail"), strong(upper(doc.labels.draft))))
}

#let header(doc) = context {
  set text(size: 8pt, fill: muted)
  let begun = query(heading.where(level: 1)).filter(each => each.location().page() <= here().page())
  let chapter = if begun != () {
    let last = begun.last()
    if last.numbering != none [#(last.numbering)() ]
    last.body
  }
  if open-item.get() != none { chapter += " · " + doc.labels.continued.replace("{0}", open-item.get()) }
  show footnote: none
  block(width: 100%, stroke: (bottom: hairline), inset: (bottom: 5pt), grid(
    columns: (1fr, auto, 1fr),
    column-gutter: 10pt,
    align: (start + bottom, center + bottom, end + bottom),
    doc.project, draft-mark(doc), chapter,
  ))
}

#let footer(doc) = context {
  set text(size: 8pt, fill: muted)
  let present(..parts) = parts.pos().filter(each => each != "").join(" · ")
  let pages = doc.labels.page.replace("{0}", str(here().page())).replace("{1}", str(counter(page).final().first()))
  block(width: 100%, stroke: (top: hairline), inset: (top: 5pt), grid(
    columns: (1fr, auto),
    column-gutter: 14pt,
    present(doc.number, if doc.release != "" { doc.labels.release + " " + doc.release } else { "" }, doc.classification),
    present(doc.labels.evidence + " " + doc.short-fingerprint, pages),
  ))
}

#let signatures(doc) = table(
  columns: (auto, 1.3fr, 0.7fr, 1.2fr),
  stroke: hairline,
  inset: (x: 6pt, y: 6pt),
  align: horizon,
  fill: (_, y) => if y == 0 { shade },
  [], ..("name", "date", "signature").map(key => strong(doc.labels.at(key))),
  ..for role in ("author", "checker", "approver") {
    (strong(doc.labels.at(role)), doc.at(role), [], box(height: 20pt))
  },
)

#let cover(doc) = {
  grid(
    columns: (1fr, auto),
    align: horizon,
    text(size: 13pt, fill: muted, doc.organisation),
    if doc.logo != none { box(width: 170pt, align(end, picture(image(doc.logo, height: 56pt)))) },
  )
  v(2fr)
  if doc.draft { block(below: 24pt, draft-mark(doc, size: 15pt)) }
  block(below: 18pt, text(size: 26pt, fill: accent, par(leading: 0.5em, strong(doc.title))))
  if doc.subject != "" { block(text(size: 14pt, fill: muted, doc.subject)) }
  v(10pt)
  line(length: 100%, stroke: 1.2pt + accent)
  v(10pt)
  let entries = ("number", "release", "date", "kind", "stage", "classification").map(key => (key, doc.at(key)))
  entries.push(("verdict", badge(doc.verdict, doc.verdict-text)))
  entries.push(("fingerprint", text(size: 8.6pt, code(doc.fingerprint))))
  labelled(110pt, ..for (key, value) in entries.filter(each => each.last() != "") {
    (text(fill: muted, doc.labels.at(key)), value)
  })
  v(3fr)
  signatures(doc)
}

#let front-heading(title) = block(sticky: true, above: 24pt, below: 11pt, text(size: 13pt, fill: accent, strong(title)))

#let revision-history(doc) = if doc.revisions != () {
  front-heading(doc.labels.revision-history)
  let keys = ("release", "date", "author", "changes")
  data-table(
    (1fr, 1.1fr, 2fr, 6fr),
    table.header(..keys.map(key => strong(doc.labels.at(key)))),
    ..for each in doc.revisions { keys.map(key => each.at(key)) },
  )
}

#let list-of(title, entries) = if entries != () {
  front-heading(title)
  set text(size: 9pt)
  grid(columns: (auto, 1fr), column-gutter: 10pt, row-gutter: 0.6em, ..for each in entries {
    let leader = box(width: 1fr, repeat(text(fill: muted)[.], gap: 0.2em))
    (link(each.label, each.number), link(each.label)[#each.title #leader #context locate(each.label).page()])
  })
}

#let contents(doc) = {
  front-heading(doc.labels.contents)
  show outline.entry.where(level: 1): set block(above: 1em)
  show outline.entry.where(level: 1): set text(weight: "bold")
  set outline.entry(fill: repeat(text(fill: muted, weight: "regular")[.], gap: 0.2em))
  show outline.entry: it => { toctree-caption(it.element.supplement); it }
  show footnote: none
  outline(title: none, depth: 3)
  list-of(doc.labels.figures, doc.figures)
  list-of(doc.labels.tables, doc.tables)
}
