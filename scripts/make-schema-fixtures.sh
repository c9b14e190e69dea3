#!/usr/bin/env bash
# Saves a made-up portfolio as this version stores it, on both providers, for later versions' tests to open.
# Run it for each release that changes the schema or a stored format. Needs curl, python3 and Debian's postgresql.
set -euo pipefail
cd "$(dirname "$0")/.."

version=$(sed -n 's:.*<Version>\(.*\)</Version>.*:\1:p' Directory.Build.props)
fixture=$PWD/tests/RiskMonitor.Monitoring.Tests/Schemas/$version
program=$PWD/src/RiskMonitor.Worker/bin/Debug/net10.0/riskmonitor
samples=$PWD/samples
postgres=$(find /usr/lib/postgresql -name initdb -printf '%h\n' | sort -V | tail -1)
dotnet build src/RiskMonitor.Worker --verbosity quiet -p:RunAnalyzers=false

# A developer's own settings must not reach the fixture.
for name in $(compgen -e | grep -i -E '^(RiskMonitor__|OTEL_|PG)'); do unset "$name"; done

# PostgreSQL refuses to run as root.
as_postgres() { if [[ $EUID -eq 0 ]]; then runuser -u postgres -- "$@"; else "$@"; fi; }
free_port() { python3 -c 'import socket; s = socket.socket(); s.bind(("127.0.0.1", 0)); print(s.getsockname()[1])'; }

work=$(mktemp -d)
worker=
finish() {
  [[ -z $worker ]] || kill "$worker" || true
  [[ ! -e cluster/postmaster.pid ]] || as_postgres "$postgres/pg_ctl" -D cluster -s -m fast stop
  rm -rf "$work"
}
cd "$work"
trap finish EXIT
[[ $EUID -ne 0 ]] || chown postgres .

# The samples have no line codes, forecast, ratings or restatement.
cat >more.jsonl <<'JSON'
{"firmId":"00000001","firmName":"ТОВ «Вигадана фірма»","periodEnd":"2023-12-31","filedAt":"2024-02-20T09:30:00Z","lines":{"1195":600,"1300":1000,"1495":700,"1695":200,"2000":1500,"2350":100}}
{"firmId":"00000001","periodEnd":"2023-12-31","filedAt":"2024-06-03T12:00:00Z","lines":{"1195":600,"1300":1000,"1495":50.5,"1695":800,"2000":1500,"2355":90},"ratings":{"technology":4,"marketing":3},"profitForecast":{"min":20,"max":200,"mean":100,"probabilityBelowMean":0.56}}
JSON

# An import stores its files' paths.
cp "$samples"/{portfolio,loan-book}.csv .
"$program" import portfolio.csv loan-book.csv more.jsonl
"$program" rescore
"$program" overdue

# A worker adds its schedule and a place in the outbox. The digest is never due, so nothing is sent.
cat >worker.json <<'JSON'
{"RiskMonitor":{"Smtp":{"Host":"127.0.0.1","From":"monitor@example.org"},"Digests":[{"Name":"desk","To":"desk@example.org","Cron":"0 0 0 1 1 ? 2099"}]}}
JSON
url=http://127.0.0.1:$(free_port)
"$program" run --config worker.json --urls "$url" &
worker=$!
alert=$("$program" alerts --open --format csv | sed -n '2s/,.*//p')
curl --fail --silent --noproxy '*' --retry 60 --retry-delay 1 --retry-connrefused --output /dev/null \
  --json '{"by":"Credit desk","note":"Made up."}' "$url/api/v1/alerts/$alert/acknowledgement"
kill "$worker"
wait "$worker"
worker=

port=$(free_port)
db=postgres://postgres@127.0.0.1:$port/postgres
as_postgres "$postgres/initdb" -D cluster -A trust -U postgres -E UTF8 --locale=C.UTF-8 --no-sync >/dev/null
as_postgres "$postgres/pg_ctl" -D cluster -s -l cluster/log -o "-h 127.0.0.1 -p $port -k ''" start
"$program" move --to "$db"

mkdir -p "$fixture"
"$program" firms --format jsonl | python3 -c '
import json, sys
for firm in map(json.loads, sys.stdin):
    firm["scores"] = {model: score["value"] for model, score in firm["scores"].items()}
    print(json.dumps({key: firm[key] for key in ("firmId", "firmName", "beaverGroup", "securityBand", "exposure", "scores")}))' >"$fixture/firms.jsonl"
"$program" alerts --format jsonl >"$fixture/alerts.jsonl"

# A dump cannot restore a full-text table, so that one is made again from its definition.
python3 -X utf8 -c '
import sqlite3
db = sqlite3.connect("riskmonitor.db")
[(search,)] = db.execute("SELECT sql FROM sqlite_master WHERE name = ?", ["firm_search"])
db.execute("DROP TABLE firm_search")
print(*db.iterdump(), search + ";", "INSERT INTO firm_search SELECT id, search_text FROM firms;", sep="\n")' >"$fixture/sqlite.sql"

# Without psql's own commands and the session's settings, any client and any later server can load it.
"$postgres/pg_dump" --inserts --no-owner --no-privileges "$db" | grep -v -E '^(\\(un)?restrict |SET |SELECT pg_catalog|--|$)' >"$fixture/postgres.sql"
echo "Wrote $fixture"
