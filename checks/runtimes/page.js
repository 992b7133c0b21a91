// The entry for a browser. It is a script of the page because code that a driver evaluates is exempt from the CSP.
const violations = [];

// Violations are reported later, in order. A blocked image marks the end of them.
const allReported = new Promise((resolve) => {
  document.addEventListener("securitypolicyviolation", ({ effectiveDirective, blockedURI }) => {
    if (effectiveDirective !== "img-src") violations.push(blockedURI);
    else if (blockedURI.endsWith("/end")) resolve();
  });
});

const { observe } = await import("./smoke.js");
const folder = location.search === "?lite" ? "../../dist/lite" : "../../dist";
const modules = await Promise.all([import(`${folder}/index.js`), import(`${folder}/access.js`)]);
const results = await observe(...modules, location.search === "?no-codegen" ? { codegen: false } : {});
new Image().src = "/end";
await allReported;
document.querySelector("output").textContent = JSON.stringify({ results, violations: violations.sort() });
