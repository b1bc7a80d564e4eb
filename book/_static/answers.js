// Checks a student's number against the solution's: within 2 %, or within the rounding of the digits that it prints.
"use strict";
document.addEventListener("submit", (event) => {
  const form = event.target;
  if (!form.matches(".gt-answer")) return;
  event.preventDefault();
  const text = form.querySelector("input").value.replace(/\s/g, "").replace(/[−–]/g, "-");
  const given = Number(text.replace(",", ".")), right = Number(form.dataset.value);
  const [digits, exponent = 0] = form.dataset.value.split("e");
  const slack = 1.000001 * Math.max(0.02 * Math.abs(right), 0.5 * 10 ** (exponent - (digits.split(".")[1] ?? "").length));
  const decades = Math.log10(given / right);
  let verdict = "Not yet. Try again, or unfold the solution.";
  if (/^[+-]?[1-9]\d{0,2},\d{3}$/.test(text)) verdict = `Type ${text.replace(",", "")} or ${text.replace(",", ".")}.`;
  else if (!text || !Number.isFinite(given)) verdict = "Type a number, without its unit.";
  else if (Math.abs(given - right) <= slack) verdict = "✓ Right.";
  else if (Math.abs(given + right) <= slack) verdict = "Check the sign.";
  else if (Math.abs(decades - Math.round(decades)) < 0.01) verdict = "The digits are right: check the units.";
  form.querySelector('[role="status"]').textContent = verdict;
});
