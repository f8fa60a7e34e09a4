import { chosen } from "./choice.js";
import { find, findAll } from "./dom.js";

/** How long a button says what became of its message, in milliseconds. */
const FEEDBACK = 2000;

/** Lets the reader copy a rep's message, from the list or from the card. */
export function startMessages() {
  const items = findAll("#messages li");
  for (const item of items) {
    const button = find("button", HTMLButtonElement, item);
    button.addEventListener("click", () => copyMessage(item, button));
  }
  const onCard = find("#copy-chosen", HTMLButtonElement);
  onCard.addEventListener("click", () => {
    if (chosen.value !== null) copyMessage(items[chosen.value], onCard);
  });
}

/**
 * @param {HTMLElement} item
 * @param {HTMLButtonElement} button
 */
async function copyMessage(item, button) {
  const message = find("pre", HTMLElement, item);
  button.dataset.label ??= button.textContent;
  try {
    await navigator.clipboard.writeText(message.textContent);
    button.textContent = "Copied";
  } catch {
    // A page that comes from an intranet without TLS has no clipboard: the reader copies by hand.
    find("#messages", HTMLDetailsElement).open = true;
    getSelection()?.selectAllChildren(message);
    message.scrollIntoView({ block: "nearest" });
    button.textContent = "Selected";
  }
  setTimeout(() => {
    button.textContent = button.dataset.label ?? "";
  }, FEEDBACK);
}
