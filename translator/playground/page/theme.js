// Light or dark: the system's choice, until the button is pressed.

import { recall, remember } from "./storage.js";

export function offerThemes(button) {
  const system = matchMedia("(prefers-color-scheme: dark)");
  const systemTheme = () => (system.matches ? "dark" : "light");
  const apply = () => {
    const theme = recall("theme") ?? systemTheme();
    document.documentElement.dataset.theme = theme;
    button.setAttribute("aria-pressed", theme === "dark");
  };
  button.addEventListener("click", () => {
    const other = document.documentElement.dataset.theme === "dark" ? "light" : "dark";
    remember("theme", other === systemTheme() ? null : other);
    apply();
  });
  system.addEventListener("change", apply);
  apply();
}
