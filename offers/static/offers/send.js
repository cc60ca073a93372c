// The ways in: a file dropped anywhere on the page is checked at once.
const form = document.querySelector("[data-drop-form]");

if (form) {
  const input = form.querySelector("input[type=file]");
  const carriesFiles = (event) => event.dataTransfer?.types.includes("Files");
  document.addEventListener("dragover", (event) => {
    if (!carriesFiles(event)) return;
    event.preventDefault();
    form.classList.add("is-over");
  });
  document.addEventListener("dragleave", (event) => {
    if (!event.relatedTarget) form.classList.remove("is-over");
  });
  document.addEventListener("drop", (event) => {
    if (!carriesFiles(event)) return;
    event.preventDefault();
    form.classList.remove("is-over");
    const first = new DataTransfer();
    first.items.add(event.dataTransfer.files[0]);
    input.files = first.files;
    form.requestSubmit(form.querySelector("[value=check]"));
  });
}

// One key for each showing of the page: a double click sends one offer, and coming back to the page can send another.
window.addEventListener("pageshow", () => {
  for (const key of document.querySelectorAll("input[name=key]")) {
    key.value = crypto.getRandomValues(new BigUint64Array(2)).join("");
  }
});
