function light(event) {
  const prime = event.target.closest?.("[data-prime]")?.dataset.prime;
  for (const element of document.querySelectorAll("[data-prime]")) {
    element.classList.toggle("lit", element.dataset.prime === prime);
  }
}
addEventListener("mouseover", light);
addEventListener("focusin", light);
addEventListener("beforeprint", () => document.querySelectorAll("details").forEach((fold) => (fold.open = true)));
