# Neo4j, an ingest that watches, and the server. docs/neo4j.md lists the variables, of which the secrets have no default.
name: includemap

x-store: &store
  INCLUDEMAP_STORE: bolt://neo4j:7687
  INCLUDEMAP_PROJECT: ${INCLUDEMAP_PROJECT:-default}
  NEO4J_USERNAME: neo4j
  NEO4J_PASSWORD: ${NEO4J_PASSWORD:?set NEO4J_PASSWORD to 8 characters or more, without a slash}

x-client: &client
  init: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  depends_on:
    neo4j:
      condition: service_healthy

services:
  neo4j:
    image: neo4j:5.26-community
    restart: unless-stopped
    environment:
      NEO4J_AUTH: neo4j/${NEO4J_PASSWORD:?set NEO4J_PASSWORD to 8 characters or more, without a slash}
      NEO4J_dbms_usage__report_enabled: "false"
    ports: ["127.0.0.1:7474:7474", "127.0.0.1:7687:7687"]
    volumes: ["neo4j-data:/data"]
    healthcheck:
      test: ["CMD-SHELL", 'NEO4J_PASSWORD="$${NEO4J_AUTH#*/}" cypher-shell -u neo4j "RETURN 1"']
      interval: 15s
      timeout: 15s
      retries: 5
      start_period: 60s

  ingest:
    <<: *client
    build:
      context: ..
      dockerfile: docker/Dockerfile
      target: ingest
      args:
        TOOLCHAIN: ${TOOLCHAIN:-gcc g++ clang}
    environment: *store
    # At the same path as outside, since compile commands hold absolute paths.
    volumes:
      - type: bind
        source: ${SOURCE_DIR:?set SOURCE_DIR to the absolute path of the project}
        target: ${SOURCE_DIR}
        read_only: true
    working_dir: ${SOURCE_DIR}
    restart: unless-stopped
    command: ["ingest", "--watch", "${BUILD_INPUT:-.}"]

  server:
    <<: *client
    build:
      context: ..
      dockerfile: docker/Dockerfile
      target: server
    restart: unless-stopped
    read_only: true
    environment:
      <<: *store
      INCLUDEMAP_TOKEN: ${INCLUDEMAP_TOKEN:?set INCLUDEMAP_TOKEN to a secret}
    ports: ["${LISTEN_ON:-127.0.0.1}:4370:4370"]

volumes:
  neo4j-data:
