// Opened with "#watch", the page loads again after each build, and keeps its view.
// A local page may read no file, but it may measure a picture: each build gives that picture a new width.

const WATCH_PICTURE = ".watch.svg", WATCH_PAUSE = 250;

function followBuilds(seen) {
  const picture = new Image();
  picture.onerror = () => setTimeout(followBuilds, WATCH_PAUSE, seen ?? 0);
  picture.onload = () => {
    if (seen === undefined || seen === picture.naturalWidth) {
      setTimeout(followBuilds, WATCH_PAUSE, picture.naturalWidth);
      return;
    }
    const { yaw, pitch } = stage ?? {};
    history.replaceState({ yaw, pitch, selected }, "");
    location.reload();
  };
  picture.src = `${WATCH_PICTURE}?${Date.now()}`;
}

function restoreView() {
  if (!history.state) return;
  const { yaw, pitch, selected: id } = history.state;
  if (stage && yaw !== undefined) Object.assign(stage, { yaw, pitch }).frame(stage.geometry.poses.flat());
  select(nodes.find((node) => node.id === id));
}
