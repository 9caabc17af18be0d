// Transposes the notes and keys of a score up a major second. Usage: musicxml-transpose.ts INPUT OUTPUT
import { readFileSync, writeFileSync } from "node:fs";
import { Decimal } from "xsdbind";
import { context, musicxml } from "./bindings/musicxml/index.js";

const [input = "tune.musicxml", output = "transposed.musicxml"] = process.argv.slice(2);
const score = context.unmarshal(readFileSync(input), { as: musicxml.ScorePartwise, file: input });

const NEXT: Record<musicxml.Step, musicxml.Step> = { C: "D", D: "E", E: "F", F: "G", G: "A", A: "B", B: "C" };
const SIGNS: musicxml.AccidentalValue[] = ["flat-flat", "flat", "natural", "sharp", "double-sharp"];

function raise(note: musicxml.Note): void {
  const pitch = note.getPitch();
  if (!pitch) return;
  const step = pitch.getStep();
  // From E to F and from B to C is only a semitone.
  const alter = (pitch.getAlter() ?? Decimal.from(0)).plus(step === "E" || step === "B" ? 1 : 0);
  pitch.setStep(NEXT[step]).setAlter(alter.compare(0) ? alter : undefined);
  if (step === "B") pitch.setOctave(pitch.getOctave() + 1);
  note.getAccidental()?.setValue(SIGNS[alter.toNumber() + 2] ?? "other");
}

for (const measure of score.getPart().flatMap((part) => part.getMeasure())) {
  for (const entry of measure.getNoteOrBackupOrForward()) {
    switch (entry.name) {
      case "note":
        raise(entry.value);
        break;
      case "attributes":
        for (const key of entry.value.getKey()) {
          const fifths = key.getFifths();
          if (fifths !== undefined) key.setFifths(fifths + 2n);
        }
    }
  }
}

writeFileSync(output, context.marshal(score, { indent: 2 }));
