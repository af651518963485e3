// The browser tests, in one process so that they share one Chromium.
import "./running";
import "./debugging";
import "./texts";
import "./links";
import "./care";
