import { fileURLToPath } from "node:url";

export const STUDIO = fileURLToPath(new URL("studio.xsd", import.meta.url));

/** The least that a song needs. */
export const LEAST = { title: "Tune", scorePart: 1 };
