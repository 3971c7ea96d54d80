import { render } from "preact";
import { App } from "./app.tsx";
import { followDoubleClicks } from "./place/double-click.ts";
import { keepPlaces } from "./place/place.ts";
import { restoreTheme } from "./theme.ts";

restoreTheme();
keepPlaces();
followDoubleClicks();
render(<App />, document.getElementById("app") ?? document.body);
