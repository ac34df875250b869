// The calculation report. Every word and number comes from data.json.

#import "style.typ": *
#import "check.typ": part-section

// A box keeps text that runs leftwards from reordering its neighbours.
#let fields = data.title_fields.map(((name, value)) => [#text(fill: grey, name) #box(value)])
#let clipped(line) = if line.clusters().len() > 30 { line.clusters().slice(0, 29).join() + "…" } else { line }

#set document(title: w.title + ": " + data.title, date: none)
#set text(font: "Libertinus Serif", size: 9.5pt, fill: ink, lang: w.language, ligatures: false, hyphenate: false)
#set par(leading: 0.52em)
#set list(spacing: 0.75em)
#set enum(spacing: 0.75em)
#set page(
  paper: "a4",
  margin: (left: 20mm, right: 15mm, top: 16mm, bottom: 18mm),
  header: if not data.passed { align(center, text(fill: red, strong(w.not_for_fabrication))) },
  footer: context small(grid(
    columns: (1fr, auto),
    column-gutter: 1em,
    (data.title, w.title, ..data.title_fields.map(field => box(clipped(field.at(1))))).join(" · "),
    [#w.page #here().page() #w.page_of #counter(page).final().first()],
  )),
)
#set heading(numbering: "1.1")
#show heading.where(level: 1): set text(size: 13pt)
#show heading.where(level: 2): set text(size: 11pt)
#let caption(body) = block(sticky: true, above: 11pt, below: 5pt, text(size: 11pt, strong(body)))
#let intro(body) = block(sticky: true, body)
#let or-none(rows, body) = if rows.len() > 0 { body } else { w.none_listed }

// Page one: the picture takes the height that the rest leaves.
#{
  show heading: none
  heading(numbering: none, outlined: false, bookmarked: true, w.summary)
}
#let top-of-page = {
  block(below: 8pt, text(size: 20pt, strong(data.title)) + h(1fr) + text(size: 13pt, fill: grey, w.title))
  block(below: 9pt, fields.join(h(1.4em, weak: true) + " "))
  callout(colour-of(data.passed))[
    #text(size: 13pt, fill: colour-of(data.passed), strong(data.verdict)) \
    #data.highest #w.see_not_checked #page-of("not-checked").
  ]
}
#let beside-picture = {
  caption(w.requirements)
  listing((1fr, auto), (), data.requirements, align: (left, right))
  caption(w.machine)
  listing((auto, 1fr), (), data.facts, align: (left, right))
  if data.notices.len() > 0 {
    caption(w.notices)
    callout(amber, list(..data.notices))
  }
}
#let foot-of-page = {
  if data.governing.len() > 0 {
    caption(w.governing)
    check-table(data.governing)
  }
  if data.more_failures != "" { block(above: 6pt, text(fill: red, strong(data.more_failures))) }
  block(above: 8pt, emph(w.statement))
}
#context {
  let (width, height) = (175mm, 263mm)
  let used = measure(top-of-page, width: width).height + measure(foot-of-page, width: width).height
  top-of-page
  grid(
    columns: (1fr, 1fr),
    column-gutter: 6mm,
    image("picture.png", width: 100%, height: calc.max(height - used - 14mm, 60mm), fit: "contain"),
    beside-picture,
  )
  foot-of-page
}

#pagebreak(weak: true)
#outline(title: w.contents, depth: 1)

= #w.not_checked <not-checked>
#intro(w.not_checked_intro)
#or-none(data.not_checked, list(..data.not_checked))

= #w.assumptions
== #w.machine_assumptions
#or-none(data.assumptions, enum(numbering: n => "D" + str(n), ..data.assumptions))
== #w.method_assumptions
#or-none(data.premises, enum(
  numbering: n => "C" + str(n),
  ..data.premises.enumerate(start: 1).map(((n, (premise, parts))) => [
    #metadata(none)#label("premise-" + str(n))#premise #small[#w.used_for #parts.]
  ]),
))
#if data.materials.len() > 0 [
  == #w.materials
  #text(size: 8.5pt, listing(
    (1fr, 15mm, 13mm, 16mm, 16mm, 2.2fr),
    (w.material, w.density, w.yield_strength, w.ultimate_strength, w.elastic_modulus, w.source),
    data.materials,
    align: (left, right, right, right, right, left),
  ))
]

= #w.load_cases
#or-none(data.load_cases, listing((1fr, 3.5fr), (), data.load_cases.map(((name, what)) => (strong(name), what))))

= #w.support_loads
#intro(w.support_intro)
#or-none(data.support_loads, listing(
  (1fr, auto, auto, auto, auto),
  (w.place, w.count, w.push, w.pull, w.shear),
  data.support_loads,
  align: (left, right, right, right, right),
))

= #w.sizing
#intro(w.sizing_intro)
#or-none(data.sizes, text(size: 8.5pt, listing(
  (1.3fr, 1fr, 2.8fr),
  (w.size, w.chosen, w.reason),
  data.sizes.map(size => (
    [#size.description \ #text(size: 7.5pt, fill: grey, raw(size.key))],
    [*#size.value* #if size.pinned { text(fill: amber)[(#w.pinned)] }],
    size.reason,
  )),
)))

#if data.exhibits.len() > 0 { heading(w.studies) }
#for exhibit in data.exhibits {
  heading(level: 2, exhibit.title)
  if exhibit.text != "" { intro(exhibit.text) }
  if exhibit.table.len() > 0 {
    let (header, ..rows) = exhibit.table
    let columns = range(header.len()).map(n => if n == exhibit.longest { 1fr } else { auto })
    text(size: 8.5pt, listing(columns, header, rows))
  }
  let shown(wide) = exhibit.charts.filter(c => c.wide == wide).map(c => image(bytes(c.svg), width: 100%))
  grid(columns: (1fr, 1fr), gutter: 4mm, ..shown(false))
  shown(true).join()
}

= #w.results
#intro(w.results_intro)
#or-none(data.parts, check-table(data.parts.map(part => part.checks.first())))

= #w.checks
#intro(w.checks_intro)
#{
  set text(size: 9pt)
  data.parts.map(part-section).join()
}

#block(breakable: false, above: 2em)[
  = #w.approval
  #text(fill: colour-of(data.passed), strong(data.verdict))

  #w.statement
  #v(12mm)
  #grid(
    columns: (2fr, 1.2fr, 2fr, 1fr),
    column-gutter: 5mm,
    inset: (top: 3pt),
    stroke: (top: 0.5pt + ink),
    ..(w.engineer, w.registration, w.signature, w.date).map(small),
  )
]
