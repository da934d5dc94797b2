# docker compose up --build --scale worker=4
x-redis-url: &redis-url redis://redis:6379

x-ssr: &ssr
  build:
    context: .
    dockerfile: docker/Dockerfile
  restart: unless-stopped
  read_only: true
  cap_drop: [ALL]
  security_opt: ['no-new-privileges:true']
  stop_grace_period: 15s
  healthcheck:
    test: [CMD, node, healthcheck.js]
    interval: 10s
    timeout: 5s
    start_period: 30s
  depends_on:
    redis:
      condition: service_healthy

services:
  redis:
    image: redis:7-bookworm
    # With a limit, a full Redis refuses new jobs instead of being killed. It needs up to twice that while it saves.
    command: >-
      redis-server --appendonly yes --appendfsync always
      --maxmemory ${REDIS_MAXMEMORY:-1gb} --maxmemory-policy noeviction
    restart: unless-stopped
    volumes: ['redis-data:/data']
    healthcheck:
      test: [CMD-SHELL, 'redis-cli ping | grep -q PONG']
      interval: 2s
      timeout: 2s
      retries: 30

  api:
    <<: *ssr
    command: [api]
    # Published on this machine only. Before you widen it, set keys and remove the opt-out below.
    ports: ['127.0.0.1:${SSR_PORT:-3000}:3000']
    environment:
      REDIS_URL: *redis-url
      SSR_ALLOW_UNAUTHENTICATED: 'true'
      SSR_ALLOWED_HOSTS: api
      SSR_API_KEYS: ${SSR_API_KEYS:-}
      SSR_ADMIN_KEYS: ${SSR_ADMIN_KEYS:-}
      SSR_CALLBACK_ORIGINS: ${SSR_CALLBACK_ORIGINS:-}
      SSR_CALLBACK_SECRET: ${SSR_CALLBACK_SECRET:-}

  worker:
    <<: *ssr
    command: [worker]
    environment:
      REDIS_URL: *redis-url
      # Containers share the machine's cores: add workers, or threads, up to their number.
      SSR_THREADS: ${SSR_THREADS:-1}

volumes:
  redis-data:
