import { produce } from "immer";
import { clone, dropUnknown, GenericElement, QName, setComments } from "xsdbind";
import { bytesOf, newDraft } from "./document.js";
import type { Ingredients } from "./ingredient.js";
import { TRAITS } from "./traits.js";

const NO_NAMESPACE = new QName("", "k");
const DEFAULTS_DIFFER = /different default namespaces/;

/** A preserved document of its own, to take elements from. */
function donor({ context }, ...traits: string[]) {
  const draft = newDraft();
  for (const name of traits) TRAITS[name].document(draft);
  return context.unmarshal(bytesOf(draft), { preserve: true });
}

function adopt(root, from) {
  root.getGroup().push(...from.getGroup());
  root.getItem().push(...from.getItem());
  root.setP(from.getP());
}

const firstGroup = (root, { t }) => root.getGroup()[0] ?? new t.Group();

export const EDITS: Ingredients = {
  "change a text": { edit: (root) => void root.setTitle(`]]>\r\n${root.getTitle()}€\x85]]`) },
  "cut a text short": { edit: (root) => void root.setTitle(root.getTitle().slice(1, -1)) },
  "a long text": { edit: (root) => void root.getP().getContent().push("x".repeat(400), "y".repeat(400)) },
  "break a rule": { edit: (root) => void root.getN().push(13), refusals: /unlucky/ },
  "reverse a list": { edit: (root) => void (root.getN().reverse(), root.getItem().reverse()) },
  "a new array": { edit: (root) => void root.setN([5, ...root.getN()]) },
  "remove a value": { edit: (root, bound) => void firstGroup(root, bound).getS().shift() },
  "empty an element": {
    edit(root, bound) {
      firstGroup(root, bound).getS().length = 0;
      firstGroup(root, bound).unsetItem();
    },
  },
  "remove the elements from mixed content": {
    edit: (root) =>
      void root.getP().setContent(
        root
          .getP()
          .getContent()
          .filter((item) => typeof item === "string"),
      ),
  },
  "reverse mixed content": { edit: (root) => void root.getP().getContent().reverse() },
  "add to mixed content": { edit: (root) => void root.getP().getContent().splice(2, 0, "]", "]", "\n") },
  "add elements": {
    edit(root, { t }) {
      root.getItem().unshift(new t.Item({ value: "new" }));
      root.getGroup().push(new t.Group({ s: ["a"], item: new t.Special({ value: "", k: "'\"\t" }) }));
    },
  },
  "add free markup": {
    edit(root) {
      const inner = { name: "{}in", value: new GenericElement() };
      root
        .getAny()
        .push(
          new GenericElement({ name: "{urn:x}new", content: [inner], otherAttributes: new Map([["{urn:t}at", "1"]]) }),
        );
    },
  },
  "add many attributes": {
    edit(root) {
      const otherAttributes = new Map([..."abcdefg"].map((name) => [`{urn:${name}}at`, "1"]));
      root.getAny().push(new GenericElement({ name: "{urn:x}wide", otherAttributes }));
    },
  },
  "set attributes": { edit: (root) => void (root.setQ("q"), root.getItem()[0].setK("<&>").setWords(" two  spaces")) },
  "unset attributes": { edit: (root) => root.getItem().forEach((item) => item.unsetK()) },
  "a QName in no namespace, as text": { edit: (root) => void root.setCode(NO_NAMESPACE) },
  "a QName in no namespace, in attributes": {
    edit(root, bound) {
      firstGroup(root, bound).setKind(NO_NAMESPACE);
      root.getItem()[0].setKind(NO_NAMESPACE);
    },
    refusals: DEFAULTS_DIFFER,
  },
  "a QName in no namespace, on the root": { edit: (root) => void root.setRef(NO_NAMESPACE) },
  "a QName whose prefix is taken": { edit: (root) => void root.setCode(new QName("urn:new", "k", "t")) },
  "make an element nil": { edit: (root, bound) => void firstGroup(root, bound).getItem()?.setNil().unsetValue() },
  "move elements": {
    edit(root, bound) {
      const [group, last] = [firstGroup(root, bound), root.getItem().pop()];
      if (group.isSetItem() && !group.getItem().isNil()) root.getItem().push(group.getItem());
      group.setItem(last);
    },
  },
  "copy an element": { edit: (root) => void root.getGroup().unshift(...root.getGroup().map(clone)) },
  "take elements from a file with a DOCTYPE": {
    edit(root, bound) {
      const traits = ["entities with text", "entities with elements", "an attribute that is normalised"];
      adopt(root, donor(bound, ...traits, "default namespace declarations", "a prefix", "CRLF"));
    },
  },
  "take elements from a file in XML 1.1": {
    edit: (root, bound) => adopt(root, donor(bound, "XML 1.1's line ends and controls", "comments and instructions")),
  },
  "set comments": {
    edit(root) {
      setComments(root, ["on the\r\nroot"]);
      setComments(root, [], "title");
      setComments(root, ["last"], "n", root.getN().length - 1);
      setComments(root.getP(), ["prose"]);
    },
  },
  "drop unknown content": { edit: dropUnknown },
  "a clone": { edit: clone },
  "a new root around the children": {
    edit: (root, { t }) =>
      new t.R({ title: "New", n: [1], group: root.getGroup(), p: root.getP(), item: root.getItem() }),
  },
  "a draft": {
    edit: (root) =>
      clone(
        produce(root, (draft) => {
          draft.getN().push(4);
          draft.getItem()[0].setValue("drafted");
          setComments(draft, ["drafted"], "n", 0);
        }),
      ),
  },
  "the JSON form": { edit: (root, { context }) => context.fromJSON(context.toJSON(root), { validate: false }) },
};
