// How Chromium is started. scripts/tools.sh finds or installs it, and sets CHROMIUM.

export const launchOptions = {
  executablePath: process.env.CHROMIUM,
  // Software WebGL, for machines with no graphics card.
  args: ["--enable-unsafe-swiftshader", "--disable-quic"],
};
