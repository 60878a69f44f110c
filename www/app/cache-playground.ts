// The script that a page includes. It defines <cache-playground>.
import "./playground.js";
