// The kernel leaves small inputs to the loop. The tests' inputs are small, and are meant to reach both.
import "./kernel-stats.js";

globalThis[Symbol.for("decant-json.kernelStats")].isEager = true;
