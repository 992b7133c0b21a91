// Bundles app.js as React Native does, and prints the bundle. The argument is "development" or "production".
import { dirname } from "node:path";
import { getDefaultConfig, mergeConfig } from "@react-native/metro-config";
import Metro from "metro";

const config = mergeConfig(getDefaultConfig(import.meta.dirname), {
  watchFolders: [dirname(import.meta.dirname)],
  resolver: { useWatchman: false },
  // These would load React Native itself, which needs a device.
  serializer: { getModulesRunBeforeMainModule: () => [], getPolyfills: () => [] },
  reporter: { update() {} },
  cacheStores: [],
  maxWorkers: 1,
});

const dev = process.argv[2] === "development";
const { code } = await Metro.runBuild(config, { entry: "app.js", platform: "android", dev, minify: !dev });
process.stdout.write(code);
