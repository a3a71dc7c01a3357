# PostgreSQL, the API on http://127.0.0.1:4000 and a worker. The API does not start without KCOVER_ADMIN_TOKEN:
#   echo "KCOVER_ADMIN_TOKEN=$(openssl rand -hex 24)" > .env && docker compose up --build
x-database: &database
  DATABASE_URL: postgresql://kcover@postgres:5432/kcover
  # Outside the URL, where a / would have to be escaped.
  PGPASSWORD: ${POSTGRES_PASSWORD:-kcover}

services:
  postgres:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: kcover
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:-kcover}
      POSTGRES_DB: kcover
    volumes:
      - archive:/var/lib/postgresql/data
    healthcheck:
      # Over TCP, since the server that sets up a new volume listens on its socket alone.
      test: ['CMD', 'pg_isready', '--host', '127.0.0.1', '--username', 'kcover']
      interval: 2s
      retries: 30

  api:
    build: .
    command: ['serve', '--host', '0.0.0.0', '--workers', '0']
    init: true
    restart: unless-stopped
    environment:
      <<: *database
      KCOVER_ADMIN_TOKEN: ${KCOVER_ADMIN_TOKEN:-}
      KCOVER_MAP_TILES: ${KCOVER_MAP_TILES:-}
      KCOVER_MAP_CREDIT: ${KCOVER_MAP_CREDIT:-}
    ports:
      - '127.0.0.1:4000:4000'
    depends_on:
      postgres:
        condition: service_healthy
    healthcheck:
      test: ['CMD', 'node', '-e', "fetch('http://127.0.0.1:4000/healthz').then((r) => process.exit(r.ok ? 0 : 1))"]
      interval: 10s
      start_period: 30s

  worker:
    build: .
    command: ['worker']
    init: true
    restart: unless-stopped
    environment: *database
    depends_on:
      postgres:
        condition: service_healthy

volumes:
  archive:
