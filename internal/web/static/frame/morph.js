// Elements are changed in place, never replaced, so the browser itself keeps their focus, scroll and typed text.

/**
 * Makes an element like a fresh copy of it, which is used up.
 * @param {Element} old
 * @param {Element} fresh
 */
export function morph(old, fresh) {
  const focused = document.activeElement;
  update(old, fresh);
  if (focused instanceof HTMLElement && focused !== document.activeElement) {
    const heir = focused.isConnected ? focused : document.getElementById(idOf(focused));
    if (heir?.hasAttribute("data-row") && !heir.hasAttribute("tabindex")) heir.tabIndex = -1;
    heir?.focus({ preventScroll: true });
  }
}

/** @param {Node} old @param {Node} fresh */
function update(old, fresh) {
  if (!(old instanceof Element && fresh instanceof Element)) {
    if (old.nodeValue !== fresh.nodeValue) old.nodeValue = fresh.nodeValue;
    return;
  }
  const playing = old instanceof HTMLMediaElement && !old.paused;
  if (playing || old.hasAttribute("data-keep") || old.isEqualNode(fresh)) return;
  updateAttributes(old, fresh);
  updateChildren(old, fresh);
}

/** @param {Element} old @param {Element} fresh */
function updateAttributes(old, fresh) {
  const users = ["aria-busy", "style"];
  if (old.matches("details, dialog")) users.push("open");
  if (old === document.activeElement) users.push("tabindex");
  for (const name of old.getAttributeNames()) {
    if (!fresh.hasAttribute(name) && !users.includes(name)) old.removeAttribute(name);
  }
  for (const { name, value } of fresh.attributes) {
    if (old.getAttribute(name) !== value && !users.includes(name)) old.setAttribute(name, value);
  }
}

/** @param {Element} old @param {Element} fresh */
function updateChildren(old, fresh) {
  /** @type {Map<string, ChildNode[]>} */
  const spare = new Map();
  for (const child of old.childNodes) {
    if (isLocal(child)) continue;
    const key = keyOf(child);
    if (!spare.get(key)?.push(child)) spare.set(key, [child]);
  }
  const pairs = [...fresh.childNodes].map((child) => ({ child, twin: spare.get(keyOf(child))?.shift() }));
  for (const stale of [...spare.values()].flat()) stale.remove();

  let cursor = old.firstChild;
  for (const { child, twin } of pairs) {
    // Text gives way to elements, because moving an element resets its scroll and its dialogs.
    while (cursor && cursor !== twin && (isLocal(cursor) || (twin instanceof Element && !(cursor instanceof Element)))) {
      cursor = cursor.nextSibling;
    }
    if (twin && twin === cursor) cursor = cursor.nextSibling;
    else place(old, twin ?? child, cursor);
    if (twin) update(twin, child);
  }
}

/** @param {Element} parent @param {Node} node @param {Node | null} before */
function place(parent, node, before) {
  const moveBefore = /** @type {{moveBefore?: Element["insertBefore"]}} */ (parent).moveBefore;
  if (moveBefore && node.parentNode === parent) moveBefore.call(parent, node, before);
  else parent.insertBefore(node, before);
}

/** A form's id property is shadowed by a field named "id". @param {Node} node */
const idOf = (node) => (node instanceof Element && node.getAttribute("id")) || "";

/**
 * A field's name is part of its key, so that what was typed never ends up in another field.
 * @param {Node} node
 */
function keyOf(node) {
  if (!(node instanceof Element)) return node.nodeName;
  const choice = node.matches("option, [type=checkbox], [type=radio]") ? node.getAttribute("value") : "";
  return [node.nodeName, idOf(node) || [node.getAttribute("name"), node.getAttribute("data-api"), choice].join()].join("#");
}

/** @param {Node} node */
const isLocal = (node) => node instanceof Element && node.hasAttribute("data-local");
