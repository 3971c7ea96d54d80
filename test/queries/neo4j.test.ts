import { neo4jProject } from "../support/neo4j.ts";
import { parityContract } from "./parity.ts";

parityContract("Neo4j", neo4jProject);
