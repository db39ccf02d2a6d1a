"use strict";

{
  // The downloads are made after the report is shown. Their list is fetched again when they are ready.
  const downloads = document.querySelector("[data-awaits]");

  async function awaitDownloads() {
    const news = await (await fetch(downloads.dataset.awaits, {headers: {Accept: "application/json"}})).json();
    if (news.state === "running") return setTimeout(follow, 500);
    const fresh = new DOMParser().parseFromString(await (await fetch(location.pathname)).text(), "text/html");
    const list = fresh.getElementById("downloads");
    if (list) downloads.replaceWith(list);
  }

  const follow = () => awaitDownloads().catch(() => {}); // the page was quit meanwhile
  if (downloads) follow();
}
