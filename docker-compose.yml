# Dispatch apart. Run infra/make-env.sh once, then `docker compose up --build -d`. See docs/running/install.md.
# The multi-process tests start their processes from this file.

x-dispatch: &dispatch
  image: dispatch:local
  pull_policy: never
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]

x-service: &service
  <<: *dispatch
  restart: unless-stopped
  stop_grace_period: 40s
  volumes: ["public:/etc/dispatch:ro"]
  depends_on:
    provision: { condition: service_completed_successfully }
    rabbitmq: { condition: service_healthy }
  healthcheck:
    test: [CMD, curl, --fail, --silent, "http://127.0.0.1:8080/health/ready"]
    interval: 10s
    timeout: 8s
    start_period: 60s

x-settings: &settings
  ASPNETCORE_URLS: http://0.0.0.0:8080
  Logging__Format: json
  OTEL_EXPORTER_OTLP_ENDPOINT: ${OTEL_EXPORTER_OTLP_ENDPOINT:-}
  Oidc__Authority: ${OIDC_AUTHORITY:-}
  Oidc__Audience: ${OIDC_AUDIENCE:-}
  Oidc__RoleClaim: ${OIDC_ROLE_CLAIM:-}
  Oidc__VaultClaim: ${OIDC_VAULT_CLAIM:-}
  Oidc__SubjectClaim: ${OIDC_SUBJECT_CLAIM:-}

services:
  postgres:
    image: postgres:16
    user: postgres
    restart: unless-stopped
    # Statements and their details can hold amounts, so the server logs neither.
    command: [-c, max_connections=300, -c, log_min_error_statement=panic, -c, log_error_verbosity=terse]
    environment:
      POSTGRES_USER: dispatch
      # Used only on an empty volume. docs/running/security.md says how to change it.
      POSTGRES_PASSWORD: ${ADMIN_PASSWORD:?run infra/make-env.sh}
    volumes: ["postgres:/var/lib/postgresql/data"]
    healthcheck:
      test: [CMD, pg_isready, --host=127.0.0.1, --username=dispatch]
      interval: 5s
      start_period: 30s

  # The only container with the private keys and the administrator's password. Operators' commands run in it too.
  provision:
    <<: *dispatch
    # Only here: services that build one tag at once can fail each other.
    build: { context: ., dockerfile: infra/Dockerfile }
    command: [provision, --data, /home/app/.dispatch, --public, /etc/dispatch]
    environment:
      ConnectionStrings__Postgres: Host=postgres;Database=dispatch;Username=dispatch;Password=${ADMIN_PASSWORD:?run infra/make-env.sh}
      Passwords__Intake: ${INTAKE_PASSWORD:?run infra/make-env.sh}
      Passwords__Risk: ${RISK_PASSWORD:?run infra/make-env.sh}
      Passwords__Optimization: ${OPTIMIZATION_PASSWORD:?run infra/make-env.sh}
      Passwords__Publishing: ${PUBLISHING_PASSWORD:?run infra/make-env.sh}
      Passwords__Console: ${CONSOLE_PASSWORD:?run infra/make-env.sh}
    volumes: ["keys:/home/app/.dispatch", "public:/etc/dispatch"]
    depends_on:
      postgres: { condition: service_healthy }

  rabbitmq:
    image: rabbitmq:4.2
    user: rabbitmq
    hostname: rabbitmq
    restart: unless-stopped
    volumes: ["rabbitmq4:/var/lib/rabbitmq", "public:/etc/dispatch:ro", "./infra/rabbitmq.conf:/etc/rabbitmq/conf.d/20-dispatch.conf:ro"]
    depends_on:
      provision: { condition: service_completed_successfully }
    healthcheck:
      test: [CMD, rabbitmq-diagnostics, --quiet, check_port_connectivity]
      interval: 10s
      timeout: 10s
      start_period: 60s

  intake:
    <<: *service
    command: [serve, --data, /etc/dispatch, --only, intake]
    deploy: { replicas: "${INTAKE_COPIES:-2}" }
    environment:
      <<: *settings
      ConnectionStrings__Postgres: Host=postgres;Database=dispatch;Maximum Pool Size=30;Username=dispatch_intake;Password=${INTAKE_PASSWORD}
      ConnectionStrings__RabbitMq: amqp://dispatch_intake:${INTAKE_PASSWORD}@rabbitmq:5672/
      PublicUrl: ${PUBLIC_URL:-}

  risk:
    <<: *service
    command: [serve, --data, /etc/dispatch, --only, risk, --workers, "${WORKERS:-2}"]
    deploy: { replicas: "${RISK_COPIES:-2}" }
    environment:
      <<: *settings
      ConnectionStrings__Postgres: Host=postgres;Database=dispatch;Maximum Pool Size=15;Username=dispatch_risk;Password=${RISK_PASSWORD}
      ConnectionStrings__RabbitMq: amqp://dispatch_risk:${RISK_PASSWORD}@rabbitmq:5672/

  optimization:
    <<: *service
    command: [serve, --data, /etc/dispatch, --only, optimization, --threads, "${THREADS:-1}"]
    deploy: { replicas: "${WORKERS:-2}" }
    environment:
      <<: *settings
      ConnectionStrings__Postgres: Host=postgres;Database=dispatch;Maximum Pool Size=5;Username=dispatch_optimization;Password=${OPTIMIZATION_PASSWORD}
      ConnectionStrings__RabbitMq: amqp://dispatch_optimization:${OPTIMIZATION_PASSWORD}@rabbitmq:5672/

  publishing:
    <<: *service
    command: [serve, --data, /etc/dispatch, --only, publishing, --seconds, "${PLANNING_SECONDS:-10}"]
    deploy: { replicas: "${PUBLISHING_COPIES:-2}" }
    environment:
      <<: *settings
      ConnectionStrings__Postgres: Host=postgres;Database=dispatch;Maximum Pool Size=30;Username=dispatch_publishing;Password=${PUBLISHING_PASSWORD}
      ConnectionStrings__RabbitMq: amqp://dispatch_publishing:${PUBLISHING_PASSWORD}@rabbitmq:5672/
      Webhooks__Allowed: ${WEBHOOKS_ALLOWED:-}

  gateway:
    <<: *service
    command: [serve, --data, /etc/dispatch, --only, console]
    ports: ["${LISTEN:-127.0.0.1:5080}:8080"]
    environment:
      <<: *settings
      ConnectionStrings__Postgres: Host=postgres;Database=dispatch;Maximum Pool Size=5;Username=dispatch_console;Password=${CONSOLE_PASSWORD}
      ConnectionStrings__RabbitMq: amqp://dispatch_console:${CONSOLE_PASSWORD}@rabbitmq:5672/
      Gateway__Intake: http://intake:8080
      Gateway__Publishing: http://publishing:8080
      Oidc__ClientId: ${OIDC_CLIENT_ID:-}
      Oidc__ClientSecret: ${OIDC_CLIENT_SECRET:-}
      Oidc__Scope: ${OIDC_SCOPE:-}
      Oidc__Prompt: ${OIDC_PROMPT:-}
      Oidc__OwnSignIn: ${OIDC_OWN_SIGN_IN:-}
      Sessions__Hours: ${SESSION_HOURS:-}
      PublicUrl: ${PUBLIC_URL:-http://127.0.0.1:5080}

volumes:
  postgres:
  # Named for its version: the broker holds nothing that must be kept, and a new one may refuse the data of an old one.
  rabbitmq4:
  keys:
  public:
