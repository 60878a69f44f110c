// All of the exercises' elements, which are fetched when first needed.
import "./marking.js";
import "./task.js";
