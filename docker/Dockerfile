# One image for both roles. Build it from the project's root: docker build -f docker/Dockerfile .
FROM node:24-bookworm-slim AS manifest
WORKDIR /app
COPY package.json package-lock.json .npmrc ./

FROM manifest AS build
RUN npm ci --ignore-scripts
COPY . .
RUN npm run build && rm -rf dist/apps/bench

FROM manifest AS dependencies
RUN npm ci --ignore-scripts --omit=dev

FROM node:24-bookworm-slim
WORKDIR /app
COPY package.json LICENSE docker/healthcheck.js ./
COPY --from=dependencies /app/node_modules node_modules
COPY --from=build /app/dist dist
ENV NODE_ENV=production SSR_HOST=0.0.0.0 SSR_PORT=3000 SSR_WORKER_PORT=3001
# The image's user "node", by number so that Kubernetes can tell that it is not root.
USER 1000:1000
EXPOSE 3000 3001
HEALTHCHECK --interval=10s --timeout=5s --start-period=30s CMD ["node", "healthcheck.js"]
ENTRYPOINT ["node", "dist/apps/cli/src/main.js"]
CMD ["api"]
