export { SAMPLE_STUDIO_GYM, sampleStudio } from "./sample-studio";
export { startAidooSandbox } from "./sandbox";
export type { AidooSandbox, AidooSandboxOptions, StudioData } from "./types";
