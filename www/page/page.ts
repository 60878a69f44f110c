// The script of labs.html. Its name stays from release to release, so the tour fetches what it imports, whose name does not.
import "./labs.js";
