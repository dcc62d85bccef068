// All text reaches the page through textContent, so nothing that a user wrote is ever read as markup.

export const byId = (id) => document.getElementById(id);

export function element(tag, className = '', text = '') {
  const made = document.createElement(tag);
  made.className = className;
  made.textContent = text;
  return made;
}

/** Leaves an unchanged text alone, which keeps a selection and keeps screen readers quiet. */
export function setText(target, text) {
  if (target.textContent !== text) target.textContent = text;
}
