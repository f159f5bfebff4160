export const byId = id => document.getElementById(id);

/** Everything from the server goes through here as text, never as markup. */
export function show(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

const format = options => new Intl.NumberFormat('en-US', options).format;
export const count = format({});
export const money = format({ minimumFractionDigits: 2, maximumFractionDigits: 2 });
export const signed = format({ minimumFractionDigits: 2, maximumFractionDigits: 2, signDisplay: 'exceptZero' });
export const price = format({ minimumFractionDigits: 2, maximumFractionDigits: 8 });
export const percent = format({ style: 'percent', minimumFractionDigits: 1 });
