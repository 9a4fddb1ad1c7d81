# The API, workers, Redis and PostgreSQL. docs/operating.md#docker explains it.
#
#   (umask 077; echo "POSTGRES_PASSWORD=$(openssl rand -hex 24)" > .env)
#   docker compose run --rm -T api keys create portal
#   docker compose up -d
name: kuyuy

x-kuyuy: &kuyuy
  build: .
  init: true
  restart: unless-stopped
  read_only: true
  tmpfs: [/tmp]
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  depends_on:
    postgres: {condition: service_healthy}
    redis: {condition: service_healthy}
  logging: &logging
    driver: local  # it rotates its files
  environment:
    KUYUY_BROKER_URL: redis://redis:6379/0
    KUYUY_DATABASE_URL: postgresql://kuyuy@postgres:5432/kuyuy
    # Outside the URL, a password needs no escaping.
    PGPASSWORD: ${POSTGRES_PASSWORD:?put POSTGRES_PASSWORD in .env}
    KUYUY_JOB_MEMORY_MB: ${KUYUY_JOB_MEMORY_MB:-2048}
    # An empty setting takes its default.
    KUYUY_JOB_SECONDS: ${KUYUY_JOB_SECONDS:-}
    KUYUY_LEASE_SECONDS: ${KUYUY_LEASE_SECONDS:-}
    KUYUY_SILENCE_SECONDS: ${KUYUY_SILENCE_SECONDS:-}
    KUYUY_RATE_PER_MINUTE: ${KUYUY_RATE_PER_MINUTE:-}
    KUYUY_WAITING_JOBS: ${KUYUY_WAITING_JOBS:-}
    KUYUY_WAITING_BATCH_ITEMS: ${KUYUY_WAITING_BATCH_ITEMS:-}
    KUYUY_RETENTION_DAYS: ${KUYUY_RETENTION_DAYS:-}
    KUYUY_CORS_ORIGINS: ${KUYUY_CORS_ORIGINS:-}
    KUYUY_WEBHOOK_NETWORKS: ${KUYUY_WEBHOOK_NETWORKS:-}
    KUYUY_LOG_LEVEL: ${KUYUY_LOG_LEVEL:-}

services:
  api:
    <<: *kuyuy
    command: [api, --host, 0.0.0.0]
    # Only this machine reaches it; a proxy with TLS serves the others.
    ports: ["127.0.0.1:8000:8000"]
    mem_limit: 4g
    stop_grace_period: 30s
    # Its health check is the image's, which asks /readyz.

  worker:
    <<: *kuyuy
    command: [worker, --workers, "2"]
    # Two interactive and two batch jobs at KUYUY_JOB_MEMORY_MB, and 1 GiB for the rest.
    mem_limit: 9g
    # A job that is still running after this is run again.
    stop_grace_period: 2m
    healthcheck:
      # The keeper and the two pools each leave a file once they are ready.
      test: [CMD-SHELL, "set -- /tmp/kuyuy-*/*.ready; test $$# -eq 3"]
      interval: 15s
      start_period: 60s

  redis:
    image: redis:7-alpine
    user: redis
    # Nothing in it needs to outlive it: the jobs are in PostgreSQL.
    command: [redis-server, --save, "", --appendonly, "no"]
    restart: unless-stopped
    mem_limit: 256m
    logging: *logging
    healthcheck:
      test: [CMD-SHELL, "redis-cli ping | grep -q PONG"]
      interval: 5s

  postgres:
    image: postgres:15-bookworm
    environment:
      POSTGRES_USER: kuyuy
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?put POSTGRES_PASSWORD in .env}
      POSTGRES_DB: kuyuy
    volumes: ["database:/var/lib/postgresql/data"]
    restart: unless-stopped
    mem_limit: 1g
    shm_size: 256m
    logging: *logging
    healthcheck:
      # Over TCP, since the server that first fills the volume listens only on its socket.
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, kuyuy]
      interval: 5s
      start_period: 60s

volumes:
  database:
