// Morphs a page through seeded random lists and returns what went wrong, or "".
import("/static/frame/morph.js").then(({ morph }) => {
  let seed = 1;
  const random = (n) => (seed = (seed * 48271) % 2147483647) % n;
  const parse = (html) => new DOMParser().parseFromString(`<main id="main" tabindex="-1">${html}</main>`, "text/html").querySelector("main");
  const filler = () => ["", " ", "text", "<hr>", `<p class="c${random(3)}">${random(9)}</p>`][random(5)];
  const row = (id) => `${filler()}<div id="row-${id}">${filler()}<input name="number"><details><summary>${random(9)}</summary></details></div>`;
  const page = () => {
    const ids = [1, 2, 3, 4, 5].filter(() => random(3) > 0).map((id) => [random(99), id]).sort().map(([, id]) => id);
    ids.splice(random(ids.length + 1), 0, 0);
    return ids.map(row).join("") + filler();
  };
  const main = document.querySelector("main");
  morph(main, parse(page()));
  const field = main.querySelector("#row-0 input");
  const details = main.querySelector("#row-0 details");
  field.value = "5234";
  field.focus();
  details.open = true;
  for (let round = 0; round < 300; round++) {
    const html = page();
    morph(main, parse(html));
    if (main.innerHTML.replace(' open=""', "") !== parse(html).innerHTML) return `got ${main.innerHTML}, want ${html}`;
    if (document.activeElement !== field || field.value !== "5234" || !details.open || !details.isConnected) return `lost state in ${html}`;
  }
  morph(main, parse(`<div id="kept" data-keep>mine</div>`));
  morph(main, parse(`<p>new</p><div id="kept" data-keep>the server's</div>`));
  return main.textContent === "newmine" ? "" : main.innerHTML;
});
