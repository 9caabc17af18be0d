import type { ParticleDescriptor } from "../../runtime/model/descriptors.js";

/** The particles of a sequence, choice or all group; undefined for an element or a wildcard. */
export function particlesOf(particle: ParticleDescriptor): readonly ParticleDescriptor[] | undefined {
  if ("sequence" in particle) return particle.sequence;
  return "choice" in particle ? particle.choice : "all" in particle ? particle.all : undefined;
}
