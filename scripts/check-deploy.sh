#!/usr/bin/env bash
# Checks the deployment files as far as that goes without a Docker engine or a cluster.
# Needs docker compose (or docker-compose), promtool, systemd-analyze and shellcheck.
set -Eeuo pipefail
cd "$(dirname "$0")/.."

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
trap 'echo "The check at line $LINENO failed." >&2' ERR

compose() {
  if docker compose version &>/dev/null; then docker compose "$@"; else docker-compose "$@"; fi
}

check_compose() (
  cp -r deploy docker-compose.yml "$scratch"
  cd "$scratch"
  if compose config &>/dev/null; then
    echo "docker-compose.yml must not work without passwords." >&2
    exit 1
  fi
  deploy/new-env.sh >/dev/null
  compose config | grep 'RiskMonitor__Db: /data/' >/dev/null
  deploy/new-env.sh postgres >/dev/null
  # Compose 2 prints the workers' template too, after the services.
  [[ $(compose config | sed '/^x-/,$d' | grep -c 'RiskMonitor__Db: postgres://') -eq 2 ]]
)

# systemd-analyze wants the unit's program to exist.
check_unit() {
  sed 's|/opt/riskmonitor/riskmonitor|/bin/true|' deploy/systemd/riskmonitor.service >"$scratch/riskmonitor.service"
  systemd-analyze verify "$scratch/riskmonitor.service"
}

check_compose
check_unit
promtool check config deploy/prometheus/prometheus.yml
promtool test rules deploy/prometheus/rules.test.yml
shellcheck --external-sources .ci/run benchmarks/*.sh deploy/*.sh scripts/*.sh
echo "The deployment files pass."
