import type { DocumentRules, RuleOptions } from "../../model/document-rules.js";
import type { Issue } from "../../xml/errors.js";
import type { DocumentNode } from "../../xpath/core/model.js";
import { type Numbering, TreeBuilder } from "../../xpath/tree-builder.js";
import type { RuleSetDescriptor } from "./descriptors.js";
import { ReaderPosition, RuleRelay } from "./rule-relay.js";
import { issuesOf, RuleSet } from "./rule-set.js";
import { RuleSession } from "./session.js";

/**
 * Checks a document by all of these, on one tree.
 *
 * @param check Lets a caller watch the rules as they run.
 */
export function documentRules(
  descriptors: readonly RuleSetDescriptor[],
  check: (sets: readonly RuleSet[], session: RuleSession) => Issue[] = issuesOf,
): DocumentRules {
  let sets: readonly RuleSet[] | undefined;

  function findingsIn(document: DocumentNode, numbering: Numbering, options: RuleOptions): Issue[] {
    sets ??= descriptors.map((descriptor) => new RuleSet(descriptor));
    return check(sets, new RuleSession(document, numbering, options));
  }

  return {
    listen(next, reader, options) {
      const numbering = { next: 0 };
      const builder = new TreeBuilder(numbering, options.file);
      builder.place = new ReaderPosition(reader);
      return new RuleRelay(next, options.view?.(builder) ?? builder, () =>
        findingsIn(builder.document, numbering, options),
      );
    },
  };
}
