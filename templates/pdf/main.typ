// The order of the document. It calls the template's functions, so that each can be replaced.
#set document(title: doc.title, author: doc.authors, date: doc.created, keywords: doc.fingerprint)
#set text(lang: doc.language)
#set page(width: doc.paper.at(0), height: doc.paper.at(1), margin: doc.margins)
#show: style.with(doc)

#page(cover(doc))
#set page(header: header(doc), footer: footer(doc))
#revision-history(doc)
#contents(doc)
#pagebreak(weak: true)

