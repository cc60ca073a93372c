// Counts down from the server's figure, so a wrong clock on the user's computer does no harm.
const started = Date.now();

function tick() {
  for (const clock of document.querySelectorAll("[data-seconds-left]")) {
    const left = Math.max(0, Number(clock.dataset.secondsLeft) - Math.ceil((Date.now() - started) / 1000));
    const two = (number) => String(number).padStart(2, "0");
    const days = Math.floor(left / 86400);
    const [hours, minutes] = [Math.floor(left / 3600) % 24, Math.floor(left / 60) % 60];
    const shown = days ? `${days} d ${hours} h` : hours ? `${hours} h ${two(minutes)} min` : `${minutes} min ${two(left % 60)} s`;
    clock.textContent = left ? shown : clock.dataset.closed;
    clock.classList.toggle("is-urgent", left < 15 * 60);
  }
}

tick();
setInterval(tick, 1000);
