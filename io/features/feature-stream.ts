import { FeatureCollector, type Json } from "../../core/frame/feature-collector.js";
import type { Features } from "../../core/frame/features.js";
import type { Input } from "../input.js";
import type { FormatOptions } from "../options.js";
import type { FeatureRun } from "./feature-scanner.js";
import { PropertyPlan } from "./property-plan.js";

/** Some features of a file, with the members of their collection as far as those are known. */
export interface FeaturePart extends FeatureRun {
  readonly members: Json;
}

/** Goes through a file from its start. It gives at least one part. */
export type FeatureParts = () => AsyncIterable<FeaturePart> | Iterable<FeaturePart>;

export async function wholeFeatures(parts: FeatureParts, options: FormatOptions): Promise<Features> {
  const plan = new PropertyPlan(options);
  const { value } = await collected(parts, plan, Infinity).next();
  const { collector, members } = value as Collected;
  plan.observe(collector);
  return plan.features(collector, members);
}

/** A file that can be read twice is surveyed first, so that every batch has the columns that the whole would. */
export async function* featureBatches(
  input: Input,
  parts: FeatureParts,
  options: FormatOptions,
  size: number,
): AsyncGenerator<Features, void> {
  const plan = new PropertyPlan(options);
  let allMembers: Json | undefined;
  if (input.repeatable) {
    for await (const { collector, members } of collected(parts, plan, size)) {
      plan.observe(collector);
      allMembers = members;
    }
  }
  for await (const { collector, members } of collected(parts, plan, size)) {
    if (!input.repeatable) plan.observe(collector);
    yield plan.features(collector, allMembers ?? members);
  }
}

interface Collected {
  readonly collector: FeatureCollector;
  readonly members: Json;
}

/** Large features end a batch early, so that its memory is bounded too. */
const BATCH_CHARACTERS = 32 << 20;

async function* collected(
  parts: FeatureParts,
  plan: PropertyPlan,
  size: number,
): AsyncGenerator<Collected, void> {
  let collector = new FeatureCollector();
  let members: Json = {};
  let characters = 0;
  for await (const part of parts()) {
    members = part.members;
    for (const feature of part.features) {
      if (collector.length === size || (size < Infinity && characters > BATCH_CHARACTERS)) {
        plan.noteOrder(collector, part.text);
        yield { collector, members };
        collector = new FeatureCollector(collector.first + collector.length);
        characters = 0;
      }
      collector.add(feature);
    }
    plan.noteOrder(collector, part.text);
    characters += part.text.length;
  }
  yield { collector, members };
}
