/** Text that stays text inside HTML or XML, also within a quoted attribute. */
export function escapeMarkup(text: string): string {
  // XML cannot hold control characters even as references.
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`).replace(/\p{Cc}/gu, " ");
}
