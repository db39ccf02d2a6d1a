// The Adopt screen: shows each MDL as it will be rounded, and unticks one that the rounding takes up to its LOQ.
"use strict";

{
  const boxes = [...document.querySelectorAll("input[name=change]")];
  const tickable = () => boxes.filter((box) => !box.closest("tr").classList.contains("too-high"));
  const all = document.getElementById("tick-all");
  if (all) all.checked = tickable().some((box) => box.checked);
  all?.addEventListener("change", () => (all.checked ? tickable() : boxes).forEach((box) => (box.checked = all.checked)));

  document.getElementById("figures")?.addEventListener("change", ({target}) => {
    for (const mdl of document.querySelectorAll("[data-mdl]")) {
      const row = mdl.closest("tr");
      mdl.textContent = mdl.dataset[`mdl${target.value}`];
      const tooHigh = Boolean(mdl.dataset.loq) && Number(mdl.textContent) >= Number(mdl.dataset.loq);
      if (tooHigh && !row.classList.contains("too-high")) row.querySelector("[name=change]").checked = false;
      row.classList.toggle("too-high", tooHigh);
      row.querySelector(".raise input").disabled = !tooHigh;
    }
  });
}
