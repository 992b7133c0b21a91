// Hands the CommonJS build to mix.mts.
import decant = require("decant-json");

export = decant;
