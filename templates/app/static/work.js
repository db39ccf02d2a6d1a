"use strict";

{
  const card = document.querySelector("[data-progress]");
  const doing = document.getElementById("doing");
  let cancelling = false;
  let pause = 50;

  async function follow() {
    let news;
    try {
      news = await (await fetch(card.dataset.progress, {headers: {Accept: "application/json"}})).json();
    } catch {
      doing.textContent = "lab-compliance has stopped. Open it again from its shortcut.";
      card.querySelector("progress").hidden = true;
      return;
    }
    if (cancelling) return;
    if (news.state !== "running" || news.can_be_shown) return location.reload();
    if (doing.textContent !== news.doing) doing.textContent = news.doing;
    pause = Math.min(pause * 1.1, 400); // a small lab's check is over in a second
    setTimeout(follow, pause);
  }

  if (card) {
    card.querySelector("form").addEventListener("submit", () => {
      cancelling = true;
      doing.textContent = "Cancelling";
    });
    follow();
  }
}
