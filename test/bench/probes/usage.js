process.on("exit", () => {
  const { maxRSS, userCPUTime, systemCPUTime } = process.resourceUsage();
  console.log(`peak ${maxRSS * 1024} cpu ${(userCPUTime + systemCPUTime) / 1e6}`);
});
