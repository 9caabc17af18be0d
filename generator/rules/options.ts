/** Which Schematron rules to check. */
export interface RulesOptions {
  /** Schematron files, or their addresses. */
  readonly rules?: readonly string[] | undefined;
  /** Further Schematron files, by a name. They run only in a call whose option `rules` lists that name. */
  readonly ruleSets?: Readonly<Record<string, readonly string[]>> | undefined;
  /** The phase to run, or `#ALL`. A file that lacks it runs its default phase. */
  readonly phase?: string | undefined;
  /** Also checks the rules in the schemas' `xs:appinfo`. */
  readonly embeddedRules?: boolean | undefined;
  /** Patterns to turn off, each by its id, name or title. */
  readonly skipPatterns?: readonly string[] | undefined;
}
