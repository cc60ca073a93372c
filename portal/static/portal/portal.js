// Small conveniences. Every page works without them.

document.addEventListener("submit", (event) => {
  const question = event.submitter?.dataset.confirm;
  if (question && !window.confirm(question)) event.preventDefault();
});

document.addEventListener("DOMContentLoaded", () => {
  document.querySelector("[aria-invalid=true][autofocus], .field [aria-invalid=true]")?.focus();
  for (const current of document.querySelectorAll("header nav [aria-current]")) {
    current.parentElement.scrollLeft = current.offsetLeft - current.parentElement.offsetLeft - 40;
  }
});
