// The browser tests, in one process so that they share the browsers.
import "./running";
import "./debugging";
import "./texts";
import "./editing";
import "./saving";
import "./links";
import "./guidance";
import "./care";
