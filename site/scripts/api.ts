// The API reference, which TypeDoc makes from the doc comments.
import fs from "node:fs";
import path from "node:path";
import {
  Application,
  type Context,
  Converter,
  type ProjectReflection,
  ReflectionKind,
  type TypeDocOptions,
} from "typedoc";
import type { PluginOptions } from "typedoc-plugin-markdown";
import type { DefaultTheme } from "vitepress";
import { ROOT, STAGE } from "./paths.js";

/** The entries that people import. The others are for generated code. */
const ENTRIES: Readonly<Record<string, string>> = {
  xsdbind: "runtime/index.ts",
  "xsdbind/generator": "generator/index.ts",
  "xsdbind/load": "generator/load.ts",
  "xsdbind/reflect": "runtime/reflect.ts",
  "xsdbind/sample": "runtime/sample.ts",
  "xsdbind/soap": "runtime/soap.ts",
  "xsdbind/vite": "generator/plugin/vite.ts",
  "xsdbind/esbuild": "generator/plugin/esbuild.ts",
  "xsdbind/unplugin": "generator/plugin/unplugin.ts",
};
const NAVIGATION = path.join(STAGE, "api-navigation.json");

const OPTIONS: TypeDocOptions & PluginOptions = {
  name: "API reference",
  entryPoints: Object.values(ENTRIES).map((file) => path.join(ROOT, file)),
  tsconfig: path.join(ROOT, "tsconfig.build.json"),
  plugin: ["typedoc-plugin-markdown"],
  outputs: [{ name: "markdown", path: path.join(STAGE, "api") }],
  navigationJson: NAVIGATION,
  entryFileName: "index",
  readme: "none",
  logLevel: "Warn",
  // `npm run typecheck` does this.
  skipErrorChecking: true,
  validation: { notExported: false, invalidLink: true },
  disableSources: true,
  excludeInternal: true,
  excludeProtected: true,
  // Or each error class would list the members of `Error`.
  excludeExternals: true,
  groupOrder: ["Functions", "Classes", "Variables", "Interfaces", "Constructors", "Properties", "Methods", "*"],
  sortEntryPoints: false,
  // Keeps an example with the description, above the tables of parameters.
  blockTagsPreserveOrder: ["@example"],
  hidePageHeader: true,
  useCodeBlocks: true,
  expandObjects: true,
  expandParameters: true,
  indexFormat: "table",
  parametersFormat: "table",
  sanitizeComments: true,
};

/** TypeDoc names a module after its file, but readers know it by what they import. */
function nameModules(project: ProjectReflection): void {
  for (const [name, file] of Object.entries(ENTRIES))
    project.children!.find((module) => module.name === file.replace(/(\/index)?\.ts$/, ""))!.name = name;
}

/** The main entry exports these classes as a constant and a type alias, whose pages would list no members. */
function showBoundClasses(context: Context): void {
  const { project } = context;
  const module = project.children!.find(({ name }) => name === "xsdbind")!;
  const program = context.programs[0]!;
  const checker = program.getTypeChecker();
  const source = checker.getSymbolAtLocation(program.getSourceFile(path.join(ROOT, "runtime/objects/generic.ts"))!)!;
  context.setActiveProgram(program);
  for (const name of ["GenericElement", "TypedValue"]) {
    const exported = module.children!.filter((child) => child.name === name);
    const { comment } = exported.find((child) => child.kindOf(ReflectionKind.Variable))!;
    for (const child of exported) project.removeReflection(child);
    context.converter.convertSymbol(context.withScope(module), checker.tryGetMemberInModuleExports(name, source)!);
    if (comment) module.getChildByName([name])!.comment = comment;
  }
  context.setActiveProgram(undefined);
}

/** Members that only JavaScript itself calls, and that would be listed first. */
function hideHooks(project: ProjectReflection): void {
  for (const member of project.getReflectionsByKind(ReflectionKind.ClassMember))
    if (/^\[(toPrimitive|toStringTag)\]$/.test(member.name)) project.removeReflection(member);
}

export async function stageApi(): Promise<void> {
  const app = await Application.bootstrapWithPlugins(OPTIONS);
  app.converter.on(Converter.EVENT_RESOLVE_BEGIN, (context) => {
    nameModules(context.project);
    showBoundClasses(context);
    hideHooks(context.project);
  });
  const project = await app.convert();
  if (project) {
    app.validate(project);
    await app.generateOutputs(project);
  }
  if (!project || app.logger.hasErrors() || app.logger.hasWarnings())
    throw new Error("TypeDoc reported the problems above.");
}

interface NavigationItem {
  readonly title: string;
  readonly path?: string;
  readonly children?: readonly NavigationItem[];
}

function sidebarItem({ title, path, children }: NavigationItem): DefaultTheme.SidebarItem {
  return {
    text: title,
    ...(path && { link: `/api/${path}` }),
    ...(children && { collapsed: true, items: children.map(sidebarItem) }),
  };
}

/** TypeDoc nests the other entries within `xsdbind`, beside its groups, which have no page. Here each entry is a section. */
export function apiSidebar(): DefaultTheme.SidebarItem[] {
  const [main] = JSON.parse(fs.readFileSync(NAVIGATION, "utf8")) as [Required<NavigationItem>];
  const groups = main.children.filter(({ path }) => !path);
  const others = main.children
    .filter(({ path }) => path)
    .map((entry) => ({ ...entry, title: `xsdbind/${entry.title}` }));
  return [{ ...main, children: groups }, ...others].map(sidebarItem);
}
