# The three secrets come from .env, and have no defaults. See docs/operations.md.
name: pbc

x-service: &service
  build: .
  init: true
  restart: unless-stopped
  read_only: true
  cap_drop: [ALL]
  security_opt: ['no-new-privileges:true']
  # Long enough for a roll that is under way to finish.
  stop_grace_period: 60s
  depends_on:
    postgres: { condition: service_healthy }
    redis: { condition: service_healthy }
    kafka: { condition: service_healthy }
  environment:
    DATABASE_URL: postgres://pbc:${POSTGRES_PASSWORD:?set POSTGRES_PASSWORD in .env}@postgres:5432/pbc
    REDIS_URL: redis://:${REDIS_PASSWORD:?set REDIS_PASSWORD in .env}@redis:6379
    KAFKA_BROKERS: kafka:9092
    PBC_ADMIN_TOKEN: ${PBC_ADMIN_TOKEN:?set PBC_ADMIN_TOKEN in .env}
    PBC_RETENTION_DAYS: ${PBC_RETENTION_DAYS:-}
    PBC_LOG_LEVEL: ${PBC_LOG_LEVEL:-info}

services:
  intake:
    <<: *service
    command: [serve, --role, intake]
  planner:
    <<: *service
    command: [serve, --role, planner]
  dispatch:
    <<: *service
    command: [serve, --role, dispatch]
  gateway:
    <<: *service
    command: [serve, --role, gateway]
    ports: ['${PBC_PUBLISH:-127.0.0.1:8480}:8480']

  postgres:
    image: postgres:18
    restart: unless-stopped
    shm_size: 256mb
    environment:
      POSTGRES_USER: pbc
      POSTGRES_DB: pbc
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set POSTGRES_PASSWORD in .env}
    command: [postgres, -c, max_connections=200, -c, work_mem=16MB, -c, jit=off]
    volumes: ['postgres:/var/lib/postgresql']
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, pbc]
      interval: 5s
      retries: 20

  # It holds only wake-ups, so it needs no volume.
  redis:
    image: redis:7
    restart: unless-stopped
    environment:
      REDISCLI_AUTH: ${REDIS_PASSWORD:?set REDIS_PASSWORD in .env}
    command:
      - redis-server
      - --save
      - ''
      - --maxmemory-policy
      - noeviction
      - --requirepass
      - ${REDIS_PASSWORD:?set REDIS_PASSWORD in .env}
    healthcheck:
      test: [CMD-SHELL, redis-cli ping | grep -q PONG]
      interval: 5s
      retries: 20

  # It asks for no password, so it is published on this machine's loopback only.
  kafka:
    image: apache/kafka:4.4.0
    restart: unless-stopped
    environment:
      KAFKA_NODE_ID: '1'
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LISTENERS: INSIDE://0.0.0.0:9092,CONTROLLER://0.0.0.0:9093,OUTSIDE://0.0.0.0:9094
      KAFKA_ADVERTISED_LISTENERS: INSIDE://kafka:9092,CONTROLLER://localhost:9093,OUTSIDE://127.0.0.1:9094
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: INSIDE:PLAINTEXT,CONTROLLER:PLAINTEXT,OUTSIDE:PLAINTEXT
      KAFKA_INTER_BROKER_LISTENER_NAME: INSIDE
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@localhost:9093
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: 'false'
      KAFKA_GROUP_INITIAL_REBALANCE_DELAY_MS: '0'
      KAFKA_OFFSETS_TOPIC_NUM_PARTITIONS: '3'
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: '1'
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: '1'
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: '1'
      KAFKA_LOG_DIRS: /var/lib/kafka/data
    ports: ['127.0.0.1:9094:9094']
    volumes: ['kafka:/var/lib/kafka/data']
    healthcheck:
      test: [CMD, /opt/kafka/bin/kafka-topics.sh, --bootstrap-server, 'localhost:9092', --list]
      interval: 30s
      timeout: 20s
      start_period: 60s
      retries: 5

volumes:
  postgres:
  kafka:
