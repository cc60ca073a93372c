# Untried: see docs/operating.md. Copy env.example to .env beside this file, and fill it in.
name: agc-portal

x-portal: &portal
  build: {context: .., dockerfile: deploy/Dockerfile}
  environment:
    DATABASE_URL: postgres://agc:${POSTGRES_PASSWORD:?set it in .env}@postgres/agc
    REDIS_URL: redis://redis:6379/0
    SECRET_KEY: ${SECRET_KEY:?set it in .env}
    AGC_PUBLIC_URL: ${AGC_PUBLIC_URL:?set it in .env}
    EMAIL_URL: ${EMAIL_URL:-}
    AGC_MAIL_FROM: ${AGC_MAIL_FROM:-}
  restart: unless-stopped
  depends_on:
    migrate: {condition: service_completed_successfully}
    redis: {condition: service_started}

services:
  migrate:
    <<: *portal
    command: [migrate]
    restart: "no"
    depends_on:
      postgres: {condition: service_healthy}

  web:
    <<: *portal
    command: [web, --host, 0.0.0.0]
    # Loopback only: a TLS proxy on this host stands in front.
    ports: ["127.0.0.1:8000:8000"]
    healthcheck:
      test: [CMD, python, -c, "import urllib.request; urllib.request.urlopen('http://127.0.0.1:8000/healthz')"]
      interval: 30s

  worker:
    <<: *portal
    command: [worker]
    stop_grace_period: 1m
    deploy: {replicas: 2}

  scheduler:
    <<: *portal
    command: [scheduler]

  postgres:
    image: postgres:15
    restart: unless-stopped
    environment: {POSTGRES_USER: agc, POSTGRES_PASSWORD: "${POSTGRES_PASSWORD:?set it in .env}"}
    volumes: [postgres:/var/lib/postgresql/data]
    healthcheck:
      test: [CMD, pg_isready, -h, 127.0.0.1, -U, agc]
      interval: 5s

  redis:
    image: redis:7
    restart: unless-stopped
    # It holds nothing that the database cannot send again.
    command: [redis-server, --save, "", --appendonly, "no"]

volumes:
  postgres:
