// What the files of schema/graphql/ leave unsaid, because it is the same everywhere:
//
// - A field of the type `XConnection!` takes `first` and `after`, and that type is a page of X.
// - A field that takes `unit` also takes `unitName`.
import { parse, print, visit } from "graphql";

const argumentsIn = (text) => parse(`type T { f(${text}): Int }`).definitions[0].fields[0].arguments;

const PAGING = argumentsIn(`
  "The most items to return." first: Int = 100
  "The \`endCursor\` of the page before." after: String`);
const UNIT_NAME = argumentsIn(
  '"In place of `unit`: its `name`, or an end of the path of its source or its object." unitName: String',
);

const connectionOf = (item) => `
"A page of a list of \`${item}\`."
type ${item}Connection {
  "The length of the whole list."
  totalCount: Int!
  "The items on this page."
  nodes: [${item}!]!
  "Where it ends."
  pageInfo: PageInfo!
}`;

export function withConventions(sdl) {
  const paged = new Set();
  const document = visit(parse(sdl), {
    FieldDefinition(field) {
      const item = /^(\w+)Connection!$/.exec(print(field.type))?.[1];
      if (item !== undefined && !sdl.includes(`\ntype ${item}Connection `)) paged.add(item);
      const own = field.arguments.flatMap((each) =>
        each.name.value === "unit" ? [each, ...UNIT_NAME] : each,
      );
      return { ...field, arguments: item === undefined ? own : [...own, ...PAGING] };
    },
  });
  return [print(document), ...[...paged].map(connectionOf)].join("\n");
}
