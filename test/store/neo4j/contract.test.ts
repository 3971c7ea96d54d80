import { questionContract } from "../../queries/contract.ts";
import { neo4jProject } from "../../support/neo4j.ts";
import { storeContract } from "../contract.ts";

storeContract("Neo4j", () => neo4jProject(), { propertyRuns: 20 });
questionContract("Neo4j", () => neo4jProject(), { propertyRuns: 5 });
