// A message names an option as the library spells it. Each other face finds these mentions, and spells them its own way.

const MENTION = /`(\w+)(?:: "([^"`]*)")?`/g;

export function mention(option: string, value?: string): string {
  return value === undefined ? `\`${option}\`` : `\`${option}: "${value}"\``;
}

/** The message with each mention replaced, where `spell` has a spelling for it. */
export function respelt(
  message: string,
  spell: (option: string, value: string | undefined) => string | undefined,
): string {
  return message.replace(MENTION, (whole: string, option: string, value?: string) => spell(option, value) ?? whole);
}
