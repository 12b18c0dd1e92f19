import { t } from "./frame/words.js";

// A post may be off, or have pruned the video. A player that fails says nothing of itself.
document.addEventListener(
  "error",
  ({ target }) => {
    if (!(target instanceof HTMLVideoElement)) return;
    const caption = target.closest("figure")?.querySelector("figcaption");
    caption?.setAttribute("role", "alert");
    caption?.replaceChildren(t("The post does not answer, or no longer has this video."));
  },
  true,
);
