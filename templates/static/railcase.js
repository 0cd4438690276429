// Sorting and filtering of long tables, and the search for an ID. The pages are complete without it.
"use strict";

(() => {
  const collator = new Intl.Collator(undefined, { numeric: true, sensitivity: "base" });

  function compare(left, right) {
    const [a, b] = [left.dataset.order, right.dataset.order];
    if (a !== undefined && b !== undefined) return Math.sign(Number(a) - Number(b));
    if (a !== b) return a === undefined ? -1 : 1;
    return collator.compare(left.textContent, right.textContent);
  }

  function addSorting(table) {
    const headings = [...table.tHead.rows[0].cells];
    headings.forEach((heading, column) => {
      const button = document.createElement("button");
      button.className = "rail-sort";
      button.title = "Sort by this column";
      button.append(...heading.childNodes);
      heading.append(button);
      button.addEventListener("click", () => {
        const sign = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
        headings.forEach((other) => other.removeAttribute("aria-sort"));
        heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
        const rows = [...table.tBodies[0].rows];
        rows.sort((a, b) => sign * compare(a.cells[column], b.cells[column]));
        rows.forEach((row) => table.tBodies[0].append(row));
      });
    });
  }

  function addFilter(table) {
    const bar = document.createElement("div");
    const input = document.createElement("input");
    const count = document.createElement("span");
    bar.className = "rail-filter";
    input.type = "search";
    input.placeholder = "Filter rows";
    input.setAttribute("aria-label", "Filter rows");
    input.addEventListener("input", () => {
      const words = input.value.toLowerCase().split(/\s+/).filter(Boolean);
      const rows = [...table.tBodies[0].rows];
      for (const row of rows) {
        const text = [...row.cells].map((cell) => cell.textContent.toLowerCase()).join(" ");
        row.hidden = !words.every((word) => text.includes(word));
      }
      const shown = rows.filter((row) => !row.hidden).length;
      count.textContent = words.length ? `${shown} of ${rows.length} rows shown` : "";
    });
    bar.append(input, count);
    table.parentElement.before(bar);
  }

  for (const table of document.querySelectorAll("table.rail-sortable")) {
    addSorting(table);
    if (table.tBodies[0].rows.length > 10) addFilter(table);
  }
  // Sphinx splits "H-1" into "h" and "1", which nearly every item matches.
  if (typeof Scorer !== "undefined" && !Scorer.score) {
    const sought = (new URLSearchParams(location.search).get("q") ?? "").trim().toLowerCase();
    Scorer.score = ([, title, , , score]) => {
      const id = title.toLowerCase().split(" ")[0];
      return score + (id === sought ? 1000 : id.startsWith(sought) ? 500 : 0);
    };
  }
  window.addEventListener("beforeprint", () => {
    document.querySelectorAll("details.rail-section").forEach((each) => (each.open = true));
  });
})();
