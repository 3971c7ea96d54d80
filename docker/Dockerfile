# Build from the project's top: docker build -f docker/Dockerfile --target server .
FROM node:22-bookworm-slim AS build
WORKDIR /app
COPY package.json package-lock.json ./
RUN npm ci --ignore-scripts --no-audit --no-fund
COPY . .
RUN npm run build && npm prune --omit=dev --ignore-scripts --no-audit --no-fund

FROM node:22-bookworm-slim AS runtime
ENV NODE_ENV=production
COPY --from=build /app/package.json /app/
COPY --from=build /app/node_modules /app/node_modules
COPY --from=build /app/dist /app/dist
RUN ln -s /app/dist/cli/main.js /usr/local/bin/includemap
USER node
WORKDIR /home/node
ENTRYPOINT ["includemap"]

# An ingest runs the project's own compilers. Name the packages that hold them and its libraries' headers.
FROM runtime AS ingest
ARG TOOLCHAIN="gcc g++ clang"
USER root
RUN apt-get update \
  && apt-get install -y --no-install-recommends $TOOLCHAIN \
  && rm -rf /var/lib/apt/lists/*
USER node
CMD ["ingest"]

FROM runtime AS server
EXPOSE 4370
HEALTHCHECK --interval=15s --timeout=15s --start-period=30s \
  CMD ["node", "-e", "fetch('http://127.0.0.1:4370/healthz').then(({ ok }) => process.exit(ok ? 0 : 1))"]
CMD ["serve", "--host", "0.0.0.0", "--port", "4370"]
