using System;
using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace RiskMonitor.Monitoring.Migrations.Postgres
{
    /// <inheritdoc />
    public partial class CreditDesk : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.RenameIndex(
                name: "IX_firms_priority_id",
                table: "firms",
                newName: "IX_firms_by_risk");

            migrationBuilder.AddColumn<string>(
                name: "kinds",
                table: "outbox",
                type: "text",
                nullable: true,
                collation: "C");

            migrationBuilder.AddColumn<long>(
                name: "paused_until",
                table: "outbox",
                type: "bigint",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "problem",
                table: "outbox",
                type: "text",
                nullable: true,
                collation: "C");

            migrationBuilder.AddColumn<long>(
                name: "progressed_at",
                table: "outbox",
                type: "bigint",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "severities",
                table: "outbox",
                type: "text",
                nullable: true,
                collation: "C");

            migrationBuilder.AddColumn<double>(
                name: "at_stake",
                table: "firms",
                type: "double precision",
                nullable: false,
                defaultValue: 0.0);

            migrationBuilder.AddColumn<string>(
                name: "book_name",
                table: "firms",
                type: "text",
                nullable: true,
                collation: "C");

            migrationBuilder.AddColumn<string>(
                name: "borrower_group",
                table: "firms",
                type: "text",
                nullable: true,
                collation: "C");

            migrationBuilder.AddColumn<int>(
                name: "covenant_breaches",
                table: "firms",
                type: "integer",
                nullable: false,
                defaultValue: 0);

            migrationBuilder.AddColumn<string>(
                name: "covenant_statuses",
                table: "firms",
                type: "text",
                nullable: true,
                collation: "C");

            migrationBuilder.AddColumn<int>(
                name: "data_version",
                table: "firms",
                type: "integer",
                nullable: false,
                defaultValue: 0);

            migrationBuilder.AddColumn<int>(
                name: "days_past_due",
                table: "firms",
                type: "integer",
                nullable: true);

            migrationBuilder.AddColumn<int>(
                name: "decided_grade",
                table: "firms",
                type: "integer",
                nullable: true);

            migrationBuilder.AddColumn<int>(
                name: "defaulted_on",
                table: "firms",
                type: "integer",
                nullable: true);

            migrationBuilder.AddColumn<int>(
                name: "facility_count",
                table: "firms",
                type: "integer",
                nullable: false,
                defaultValue: 0);

            migrationBuilder.AddColumn<string>(
                name: "facts",
                table: "firms",
                type: "text",
                nullable: true,
                collation: "C");

            migrationBuilder.AddColumn<int>(
                name: "first_lent_on",
                table: "firms",
                type: "integer",
                nullable: true);

            migrationBuilder.AddColumn<int>(
                name: "grade",
                table: "firms",
                type: "integer",
                nullable: true);

            migrationBuilder.AddColumn<int>(
                name: "grade_change",
                table: "firms",
                type: "integer",
                nullable: false,
                defaultValue: 0);

            migrationBuilder.AddColumn<int>(
                name: "grade_rank",
                table: "firms",
                type: "integer",
                nullable: false,
                defaultValue: 0);

            migrationBuilder.AddColumn<int>(
                name: "grade_when_lent",
                table: "firms",
                type: "integer",
                nullable: true);

            migrationBuilder.AddColumn<int>(
                name: "graded_period_end",
                table: "firms",
                type: "integer",
                nullable: true);

            migrationBuilder.AddColumn<bool>(
                name: "has_own_covenants",
                table: "firms",
                type: "boolean",
                nullable: false,
                defaultValue: false);

            migrationBuilder.AddColumn<string>(
                name: "held_triggers",
                table: "firms",
                type: "text",
                nullable: true,
                collation: "C");

            migrationBuilder.AddColumn<double>(
                name: "implied_probability",
                table: "firms",
                type: "double precision",
                nullable: true);

            migrationBuilder.AddColumn<bool>(
                name: "is_in_default",
                table: "firms",
                type: "boolean",
                nullable: false,
                defaultValue: false);

            migrationBuilder.AddColumn<bool>(
                name: "is_void",
                table: "firms",
                type: "boolean",
                nullable: false,
                defaultValue: false);

            migrationBuilder.AddColumn<int>(
                name: "last_repayment",
                table: "firms",
                type: "integer",
                nullable: false,
                defaultValue: 0);

            migrationBuilder.AddColumn<int>(
                name: "loan_entries",
                table: "firms",
                type: "integer",
                nullable: false,
                defaultValue: 0);

            migrationBuilder.AddColumn<string>(
                name: "mixed_balances",
                table: "firms",
                type: "text",
                nullable: true,
                collation: "C");

            migrationBuilder.AddColumn<int>(
                name: "model_grade",
                table: "firms",
                type: "integer",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "models_when_lent",
                table: "firms",
                type: "text",
                nullable: true,
                collation: "C");

            migrationBuilder.AddColumn<int>(
                name: "next_review_on",
                table: "firms",
                type: "integer",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "override_by",
                table: "firms",
                type: "text",
                nullable: true,
                collation: "C");

            migrationBuilder.AddColumn<int>(
                name: "override_grade",
                table: "firms",
                type: "integer",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "override_reason",
                table: "firms",
                type: "text",
                nullable: true,
                collation: "C");

            migrationBuilder.AddColumn<int>(
                name: "override_until",
                table: "firms",
                type: "integer",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "peer_group",
                table: "firms",
                type: "text",
                nullable: true,
                collation: "C");

            migrationBuilder.AddColumn<double>(
                name: "peer_size",
                table: "firms",
                type: "double precision",
                nullable: true);

            migrationBuilder.AddColumn<int>(
                name: "period_when_lent",
                table: "firms",
                type: "integer",
                nullable: true);

            migrationBuilder.AddColumn<int>(
                name: "previous_grade",
                table: "firms",
                type: "integer",
                nullable: true);

            migrationBuilder.AddColumn<decimal>(
                name: "ranking_amount",
                table: "firms",
                type: "numeric",
                nullable: true);

            migrationBuilder.AddColumn<int>(
                name: "repayment",
                table: "firms",
                type: "integer",
                nullable: false,
                defaultValue: 0);

            migrationBuilder.AddColumn<string>(
                name: "reporting_currency",
                table: "firms",
                type: "text",
                nullable: true,
                collation: "C");

            migrationBuilder.AddColumn<decimal>(
                name: "reporting_exposure",
                table: "firms",
                type: "numeric",
                nullable: true);

            migrationBuilder.AddColumn<decimal>(
                name: "reporting_unsecured",
                table: "firms",
                type: "numeric",
                nullable: true);

            migrationBuilder.AddColumn<Guid>(
                name: "review_id",
                table: "firms",
                type: "uuid",
                nullable: true);

            migrationBuilder.AddColumn<int>(
                name: "review_notes",
                table: "firms",
                type: "integer",
                nullable: false,
                defaultValue: 0);

            migrationBuilder.AddColumn<string>(
                name: "review_reasons",
                table: "firms",
                type: "text",
                nullable: true,
                collation: "C");

            migrationBuilder.AddColumn<int>(
                name: "settle_on",
                table: "firms",
                type: "integer",
                nullable: true);

            migrationBuilder.AddColumn<int>(
                name: "stage",
                table: "firms",
                type: "integer",
                nullable: true);

            migrationBuilder.AddColumn<decimal>(
                name: "unsecured",
                table: "firms",
                type: "numeric",
                nullable: true);

            migrationBuilder.AddColumn<string>(
                name: "firm_name",
                table: "filings",
                type: "text",
                nullable: true,
                collation: "C");

            migrationBuilder.AddColumn<long>(
                name: "import_id",
                table: "filings",
                type: "bigint",
                nullable: true);

            migrationBuilder.AddColumn<bool>(
                name: "is_held",
                table: "filings",
                type: "boolean",
                nullable: false,
                defaultValue: false);

            migrationBuilder.AddColumn<bool>(
                name: "is_withdrawn_with_import",
                table: "filings",
                type: "boolean",
                nullable: false,
                defaultValue: false);

            migrationBuilder.AddColumn<string>(
                name: "sector",
                table: "filings",
                type: "text",
                nullable: true,
                collation: "C");

            migrationBuilder.AddColumn<long>(
                name: "withdrawn_at",
                table: "filings",
                type: "bigint",
                nullable: true);

            migrationBuilder.AddColumn<int>(
                name: "grade",
                table: "assessments",
                type: "integer",
                nullable: true);

            migrationBuilder.AddColumn<bool>(
                name: "is_ended_by_closure",
                table: "alerts",
                type: "boolean",
                nullable: false,
                defaultValue: false);

            migrationBuilder.CreateTable(
                name: "audit",
                columns: table => new
                {
                    number = table.Column<long>(type: "bigint", nullable: false),
                    recorded_at = table.Column<long>(type: "bigint", nullable: false),
                    author = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    key_name = table.Column<string>(type: "text", nullable: true, collation: "C"),
                    firm_id = table.Column<string>(type: "text", nullable: true, collation: "C"),
                    action = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    detail = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    reason = table.Column<string>(type: "text", nullable: true, collation: "C"),
                    import_id = table.Column<long>(type: "bigint", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_audit", x => x.number);
                });

            migrationBuilder.CreateTable(
                name: "book_totals",
                columns: table => new
                {
                    cut = table.Column<int>(type: "integer", nullable: false),
                    step = table.Column<int>(type: "integer", nullable: false),
                    currency = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    firms = table.Column<int>(type: "integer", nullable: false),
                    open_alerts = table.Column<int>(type: "integer", nullable: false),
                    exposure = table.Column<decimal>(type: "numeric", nullable: false),
                    unsecured = table.Column<decimal>(type: "numeric", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_book_totals", x => new { x.cut, x.step, x.currency });
                });

            migrationBuilder.CreateTable(
                name: "covenants",
                columns: table => new
                {
                    covenant_id = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    number = table.Column<int>(type: "integer", nullable: false),
                    firm_id = table.Column<string>(type: "text", nullable: true, collation: "C"),
                    sector = table.Column<string>(type: "text", nullable: true, collation: "C"),
                    ratio = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    minimum = table.Column<double>(type: "double precision", nullable: true),
                    maximum = table.Column<double>(type: "double precision", nullable: true),
                    first_day = table.Column<int>(type: "integer", nullable: true),
                    last_day = table.Column<int>(type: "integer", nullable: true),
                    is_removal = table.Column<bool>(type: "boolean", nullable: false),
                    import_id = table.Column<long>(type: "bigint", nullable: true),
                    is_withdrawn = table.Column<bool>(type: "boolean", nullable: false),
                    awaits_sweep = table.Column<bool>(type: "boolean", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_covenants", x => new { x.covenant_id, x.number });
                });

            migrationBuilder.CreateTable(
                name: "filing_repeats",
                columns: table => new
                {
                    firm_id = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    number = table.Column<int>(type: "integer", nullable: false),
                    import_id = table.Column<long>(type: "bigint", nullable: false),
                    firm_name = table.Column<string>(type: "text", nullable: true, collation: "C"),
                    sector = table.Column<string>(type: "text", nullable: true, collation: "C"),
                    is_withdrawn = table.Column<bool>(type: "boolean", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_filing_repeats", x => new { x.firm_id, x.number, x.import_id });
                });

            migrationBuilder.CreateTable(
                name: "imports",
                columns: table => new
                {
                    id = table.Column<long>(type: "bigint", nullable: false),
                    files = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    author = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    key_name = table.Column<string>(type: "text", nullable: true, collation: "C"),
                    started_at = table.Column<long>(type: "bigint", nullable: false),
                    finished_at = table.Column<long>(type: "bigint", nullable: true),
                    is_backfill = table.Column<bool>(type: "boolean", nullable: false),
                    new_filings = table.Column<long>(type: "bigint", nullable: false),
                    repeated = table.Column<long>(type: "bigint", nullable: false),
                    restated = table.Column<long>(type: "bigint", nullable: false),
                    other_rows = table.Column<long>(type: "bigint", nullable: false),
                    refused = table.Column<long>(type: "bigint", nullable: false),
                    alerts = table.Column<long>(type: "bigint", nullable: false),
                    withdrawn_at = table.Column<long>(type: "bigint", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_imports", x => x.id);
                });

            migrationBuilder.CreateTable(
                name: "known_rates",
                columns: table => new
                {
                    known_at = table.Column<long>(type: "bigint", nullable: false),
                    reporting_currency = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    rates = table.Column<string>(type: "text", nullable: false, collation: "C")
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_known_rates", x => x.known_at);
                });

            migrationBuilder.CreateTable(
                name: "loan_entries",
                columns: table => new
                {
                    firm_id = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    number = table.Column<int>(type: "integer", nullable: false),
                    facility_id = table.Column<string>(type: "text", nullable: true, collation: "C"),
                    exposure = table.Column<decimal>(type: "numeric", nullable: true),
                    currency = table.Column<string>(type: "text", nullable: true, collation: "C"),
                    days_past_due = table.Column<int>(type: "integer", nullable: true),
                    collateral = table.Column<decimal>(type: "numeric", nullable: true),
                    defaulted_on = table.Column<int>(type: "integer", nullable: true),
                    is_cure = table.Column<bool>(type: "boolean", nullable: false),
                    owner = table.Column<string>(type: "text", nullable: true, collation: "C"),
                    sector = table.Column<string>(type: "text", nullable: true, collation: "C"),
                    borrower_group = table.Column<string>(type: "text", nullable: true, collation: "C"),
                    firm_name = table.Column<string>(type: "text", nullable: true, collation: "C"),
                    is_closed = table.Column<bool>(type: "boolean", nullable: true),
                    in_force = table.Column<int>(type: "integer", nullable: false),
                    said_at = table.Column<long>(type: "bigint", nullable: false),
                    first_day = table.Column<int>(type: "integer", nullable: false),
                    ended_on = table.Column<int>(type: "integer", nullable: true),
                    first_import = table.Column<long>(type: "bigint", nullable: true),
                    last_import = table.Column<long>(type: "bigint", nullable: true),
                    sightings = table.Column<byte[]>(type: "bytea", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_loan_entries", x => new { x.firm_id, x.number });
                });

            migrationBuilder.CreateTable(
                name: "loan_snapshots",
                columns: table => new
                {
                    import_id = table.Column<long>(type: "bigint", nullable: false),
                    as_of = table.Column<long>(type: "bigint", nullable: false),
                    is_dated = table.Column<bool>(type: "boolean", nullable: false),
                    is_withdrawn = table.Column<bool>(type: "boolean", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_loan_snapshots", x => x.import_id);
                });

            migrationBuilder.CreateTable(
                name: "positions",
                columns: table => new
                {
                    firm_id = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    known_at = table.Column<long>(type: "bigint", nullable: false),
                    name = table.Column<string>(type: "text", nullable: true, collation: "C"),
                    sector = table.Column<string>(type: "text", nullable: true, collation: "C"),
                    owner = table.Column<string>(type: "text", nullable: true, collation: "C"),
                    borrower_group = table.Column<string>(type: "text", nullable: true, collation: "C"),
                    is_closed = table.Column<bool>(type: "boolean", nullable: false),
                    period_end = table.Column<int>(type: "integer", nullable: true),
                    grade = table.Column<int>(type: "integer", nullable: true),
                    beaver_group = table.Column<int>(type: "integer", nullable: true),
                    security_band = table.Column<int>(type: "integer", nullable: true),
                    failure_probability = table.Column<double>(type: "double precision", nullable: true),
                    model_version = table.Column<string>(type: "text", nullable: true, collation: "C"),
                    stage = table.Column<int>(type: "integer", nullable: true),
                    days_past_due = table.Column<int>(type: "integer", nullable: true),
                    owed = table.Column<string>(type: "text", nullable: true, collation: "C")
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_positions", x => new { x.firm_id, x.known_at });
                });

            migrationBuilder.CreateTable(
                name: "rates",
                columns: table => new
                {
                    currency = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    quoted_in = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    day = table.Column<int>(type: "integer", nullable: false),
                    number = table.Column<int>(type: "integer", nullable: false),
                    rate = table.Column<decimal>(type: "numeric", nullable: false),
                    import_id = table.Column<long>(type: "bigint", nullable: true),
                    is_withdrawn = table.Column<bool>(type: "boolean", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_rates", x => new { x.currency, x.quoted_in, x.day, x.number });
                });

            migrationBuilder.CreateTable(
                name: "reassignments",
                columns: table => new
                {
                    review_id = table.Column<Guid>(type: "uuid", nullable: false),
                    changed_at = table.Column<long>(type: "bigint", nullable: false),
                    assignee_before = table.Column<string>(type: "text", nullable: true, collation: "C"),
                    due_on_before = table.Column<int>(type: "integer", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_reassignments", x => new { x.review_id, x.changed_at });
                });

            migrationBuilder.CreateTable(
                name: "redeliveries",
                columns: table => new
                {
                    destination = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    alert_number = table.Column<long>(type: "bigint", nullable: false),
                    routing_key = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    owed_since = table.Column<long>(type: "bigint", nullable: false),
                    due_at = table.Column<long>(type: "bigint", nullable: false),
                    problem = table.Column<string>(type: "text", nullable: true, collation: "C")
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_redeliveries", x => new { x.destination, x.alert_number });
                });

            migrationBuilder.CreateTable(
                name: "report_places",
                columns: table => new
                {
                    destination = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    mailed_through = table.Column<long>(type: "bigint", nullable: false),
                    held_until = table.Column<long>(type: "bigint", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_report_places", x => x.destination);
                });

            migrationBuilder.CreateTable(
                name: "review_notes",
                columns: table => new
                {
                    firm_id = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    number = table.Column<int>(type: "integer", nullable: false),
                    review_id = table.Column<Guid>(type: "uuid", nullable: false),
                    written_at = table.Column<long>(type: "bigint", nullable: false),
                    author = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    text = table.Column<string>(type: "text", nullable: false, collation: "C")
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_review_notes", x => new { x.firm_id, x.number });
                });

            migrationBuilder.CreateTable(
                name: "reviews",
                columns: table => new
                {
                    id = table.Column<Guid>(type: "uuid", nullable: false),
                    firm_id = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    opened_at = table.Column<long>(type: "bigint", nullable: false),
                    opened_grade = table.Column<int>(type: "integer", nullable: true),
                    assignee = table.Column<string>(type: "text", nullable: true, collation: "C"),
                    due_on = table.Column<int>(type: "integer", nullable: false),
                    closed_at = table.Column<long>(type: "bigint", nullable: true),
                    closed_grade = table.Column<int>(type: "integer", nullable: true),
                    reasons = table.Column<string>(type: "text", nullable: true, collation: "C"),
                    decision = table.Column<string>(type: "text", nullable: true, collation: "C"),
                    decided_by = table.Column<string>(type: "text", nullable: true, collation: "C"),
                    decision_note = table.Column<string>(type: "text", nullable: true, collation: "C"),
                    next_review_on = table.Column<int>(type: "integer", nullable: true)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_reviews", x => x.id);
                });

            migrationBuilder.CreateTable(
                name: "rule_sets",
                columns: table => new
                {
                    number = table.Column<long>(type: "bigint", nullable: false),
                    model_version = table.Column<string>(type: "text", nullable: true, collation: "C"),
                    settings = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    since = table.Column<long>(type: "bigint", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_rule_sets", x => x.number);
                });

            migrationBuilder.CreateTable(
                name: "staged_parts",
                columns: table => new
                {
                    upload_id = table.Column<Guid>(type: "uuid", nullable: false),
                    number = table.Column<int>(type: "integer", nullable: false),
                    staged_at = table.Column<long>(type: "bigint", nullable: false),
                    file_name = table.Column<string>(type: "text", nullable: true, collation: "C"),
                    content = table.Column<byte[]>(type: "bytea", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_staged_parts", x => new { x.upload_id, x.number });
                });

            migrationBuilder.CreateTable(
                name: "valuation",
                columns: table => new
                {
                    id = table.Column<int>(type: "integer", nullable: false),
                    reporting_currency = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    rates = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    is_applied = table.Column<bool>(type: "boolean", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_valuation", x => x.id);
                });

            migrationBuilder.CreateTable(
                name: "waivers",
                columns: table => new
                {
                    firm_id = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    number = table.Column<int>(type: "integer", nullable: false),
                    covenant_id = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    until = table.Column<int>(type: "integer", nullable: false),
                    reason = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    granted_by = table.Column<string>(type: "text", nullable: false, collation: "C"),
                    granted_at = table.Column<long>(type: "bigint", nullable: false)
                },
                constraints: table =>
                {
                    table.PrimaryKey("PK_waivers", x => new { x.firm_id, x.number });
                });

            migrationBuilder.CreateIndex(
                name: "IX_firms_borrower_group_is_closed_at_stake",
                table: "firms",
                columns: new[] { "borrower_group", "is_closed", "at_stake" },
                filter: "borrower_group IS NOT NULL");

            migrationBuilder.CreateIndex(
                name: "IX_firms_grade",
                table: "firms",
                columns: new[] { "grade_rank", "priority", "id" },
                descending: new[] { true, true, false });

            migrationBuilder.CreateIndex(
                name: "IX_firms_in_breach",
                table: "firms",
                columns: new[] { "priority", "id" },
                descending: new[] { true, false },
                filter: "covenant_breaches > 0");

            migrationBuilder.CreateIndex(
                name: "IX_firms_overridden",
                table: "firms",
                columns: new[] { "priority", "id" },
                descending: new[] { true, false },
                filter: "override_grade IS NOT NULL");

            migrationBuilder.CreateIndex(
                name: "IX_firms_past_due",
                table: "firms",
                columns: new[] { "priority", "id" },
                descending: new[] { true, false },
                filter: "days_past_due > 0");

            migrationBuilder.CreateIndex(
                name: "IX_firms_peers",
                table: "firms",
                columns: new[] { "peer_group", "peer_size", "id" },
                filter: "peer_group IS NOT NULL");

            migrationBuilder.CreateIndex(
                name: "IX_firms_review_change",
                table: "firms",
                columns: new[] { "grade_change", "priority", "id" },
                descending: new[] { true, true, false },
                filter: "review_id IS NOT NULL");

            migrationBuilder.CreateIndex(
                name: "IX_firms_review_grade",
                table: "firms",
                columns: new[] { "grade_rank", "priority", "id" },
                descending: new[] { true, true, false },
                filter: "review_id IS NOT NULL");

            migrationBuilder.CreateIndex(
                name: "IX_firms_review_lapsed",
                table: "firms",
                columns: new[] { "priority", "id" },
                descending: new[] { true, false },
                filter: "review_id IS NOT NULL AND held_triggers IS NULL");

            migrationBuilder.CreateIndex(
                name: "IX_firms_review_risk",
                table: "firms",
                columns: new[] { "priority", "id" },
                descending: new[] { true, false },
                filter: "review_id IS NOT NULL");

            migrationBuilder.CreateIndex(
                name: "IX_firms_review_stake",
                table: "firms",
                columns: new[] { "at_stake", "priority", "id" },
                descending: new[] { true, true, false },
                filter: "review_id IS NOT NULL");

            migrationBuilder.CreateIndex(
                name: "IX_firms_settle_on",
                table: "firms",
                column: "settle_on",
                filter: "settle_on IS NOT NULL");

            migrationBuilder.CreateIndex(
                name: "IX_firms_stage_priority_id",
                table: "firms",
                columns: new[] { "stage", "priority", "id" },
                descending: new[] { false, true, false },
                filter: "stage IS NOT NULL");

            migrationBuilder.CreateIndex(
                name: "IX_firms_to_upgrade",
                table: "firms",
                column: "id",
                filter: "data_version < 1");

            migrationBuilder.CreateIndex(
                name: "IX_firms_unrated",
                table: "firms",
                columns: new[] { "priority", "id" },
                descending: new[] { true, false },
                filter: "period_end IS NULL");

            migrationBuilder.CreateIndex(
                name: "IX_firms_void",
                table: "firms",
                column: "id",
                filter: "is_void");

            migrationBuilder.CreateIndex(
                name: "IX_firms_with_covenants",
                table: "firms",
                columns: new[] { "priority", "id" },
                descending: new[] { true, false },
                filter: "covenant_statuses IS NOT NULL");

            migrationBuilder.CreateIndex(
                name: "IX_filings_held",
                table: "filings",
                columns: new[] { "firm_id", "number" },
                filter: "is_held");

            migrationBuilder.CreateIndex(
                name: "IX_audit_action_number",
                table: "audit",
                columns: new[] { "action", "number" });

            migrationBuilder.CreateIndex(
                name: "IX_audit_author_number",
                table: "audit",
                columns: new[] { "author", "number" });

            migrationBuilder.CreateIndex(
                name: "IX_audit_firm_id_number",
                table: "audit",
                columns: new[] { "firm_id", "number" });

            migrationBuilder.CreateIndex(
                name: "IX_audit_import_id",
                table: "audit",
                column: "import_id",
                filter: "import_id IS NOT NULL");

            migrationBuilder.CreateIndex(
                name: "IX_covenants_firm_id",
                table: "covenants",
                column: "firm_id");

            migrationBuilder.CreateIndex(
                name: "IX_loan_entries_in_force",
                table: "loan_entries",
                columns: new[] { "firm_id", "number" },
                filter: "in_force <> 0");

            migrationBuilder.CreateIndex(
                name: "IX_positions_known_at",
                table: "positions",
                column: "known_at");

            migrationBuilder.CreateIndex(
                name: "IX_redeliveries_destination_due_at",
                table: "redeliveries",
                columns: new[] { "destination", "due_at" });

            migrationBuilder.CreateIndex(
                name: "IX_reviews_assignee",
                table: "reviews",
                column: "assignee",
                filter: "closed_at IS NULL AND assignee IS NOT NULL");

            migrationBuilder.CreateIndex(
                name: "IX_reviews_due_on_firm_id",
                table: "reviews",
                columns: new[] { "due_on", "firm_id" },
                filter: "closed_at IS NULL");

            migrationBuilder.CreateIndex(
                name: "IX_reviews_firm_id_opened_at",
                table: "reviews",
                columns: new[] { "firm_id", "opened_at" });

            migrationBuilder.CreateIndex(
                name: "IX_reviews_opened_at_firm_id",
                table: "reviews",
                columns: new[] { "opened_at", "firm_id" });

            migrationBuilder.CreateIndex(
                name: "IX_staged_parts_staged_at",
                table: "staged_parts",
                column: "staged_at");
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropTable(
                name: "audit");

            migrationBuilder.DropTable(
                name: "book_totals");

            migrationBuilder.DropTable(
                name: "covenants");

            migrationBuilder.DropTable(
                name: "filing_repeats");

            migrationBuilder.DropTable(
                name: "imports");

            migrationBuilder.DropTable(
                name: "known_rates");

            migrationBuilder.DropTable(
                name: "loan_entries");

            migrationBuilder.DropTable(
                name: "loan_snapshots");

            migrationBuilder.DropTable(
                name: "positions");

            migrationBuilder.DropTable(
                name: "rates");

            migrationBuilder.DropTable(
                name: "reassignments");

            migrationBuilder.DropTable(
                name: "redeliveries");

            migrationBuilder.DropTable(
                name: "report_places");

            migrationBuilder.DropTable(
                name: "review_notes");

            migrationBuilder.DropTable(
                name: "reviews");

            migrationBuilder.DropTable(
                name: "rule_sets");

            migrationBuilder.DropTable(
                name: "staged_parts");

            migrationBuilder.DropTable(
                name: "valuation");

            migrationBuilder.DropTable(
                name: "waivers");

            migrationBuilder.DropIndex(
                name: "IX_firms_borrower_group_is_closed_at_stake",
                table: "firms");

            migrationBuilder.DropIndex(
                name: "IX_firms_grade",
                table: "firms");

            migrationBuilder.DropIndex(
                name: "IX_firms_in_breach",
                table: "firms");

            migrationBuilder.DropIndex(
                name: "IX_firms_overridden",
                table: "firms");

            migrationBuilder.DropIndex(
                name: "IX_firms_past_due",
                table: "firms");

            migrationBuilder.DropIndex(
                name: "IX_firms_peers",
                table: "firms");

            migrationBuilder.DropIndex(
                name: "IX_firms_review_change",
                table: "firms");

            migrationBuilder.DropIndex(
                name: "IX_firms_review_grade",
                table: "firms");

            migrationBuilder.DropIndex(
                name: "IX_firms_review_lapsed",
                table: "firms");

            migrationBuilder.DropIndex(
                name: "IX_firms_review_risk",
                table: "firms");

            migrationBuilder.DropIndex(
                name: "IX_firms_review_stake",
                table: "firms");

            migrationBuilder.DropIndex(
                name: "IX_firms_settle_on",
                table: "firms");

            migrationBuilder.DropIndex(
                name: "IX_firms_stage_priority_id",
                table: "firms");

            migrationBuilder.DropIndex(
                name: "IX_firms_to_upgrade",
                table: "firms");

            migrationBuilder.DropIndex(
                name: "IX_firms_unrated",
                table: "firms");

            migrationBuilder.DropIndex(
                name: "IX_firms_void",
                table: "firms");

            migrationBuilder.DropIndex(
                name: "IX_firms_with_covenants",
                table: "firms");

            migrationBuilder.DropIndex(
                name: "IX_filings_held",
                table: "filings");

            migrationBuilder.DropColumn(
                name: "kinds",
                table: "outbox");

            migrationBuilder.DropColumn(
                name: "paused_until",
                table: "outbox");

            migrationBuilder.DropColumn(
                name: "problem",
                table: "outbox");

            migrationBuilder.DropColumn(
                name: "progressed_at",
                table: "outbox");

            migrationBuilder.DropColumn(
                name: "severities",
                table: "outbox");

            migrationBuilder.DropColumn(
                name: "at_stake",
                table: "firms");

            migrationBuilder.DropColumn(
                name: "book_name",
                table: "firms");

            migrationBuilder.DropColumn(
                name: "borrower_group",
                table: "firms");

            migrationBuilder.DropColumn(
                name: "covenant_breaches",
                table: "firms");

            migrationBuilder.DropColumn(
                name: "covenant_statuses",
                table: "firms");

            migrationBuilder.DropColumn(
                name: "data_version",
                table: "firms");

            migrationBuilder.DropColumn(
                name: "days_past_due",
                table: "firms");

            migrationBuilder.DropColumn(
                name: "decided_grade",
                table: "firms");

            migrationBuilder.DropColumn(
                name: "defaulted_on",
                table: "firms");

            migrationBuilder.DropColumn(
                name: "facility_count",
                table: "firms");

            migrationBuilder.DropColumn(
                name: "facts",
                table: "firms");

            migrationBuilder.DropColumn(
                name: "first_lent_on",
                table: "firms");

            migrationBuilder.DropColumn(
                name: "grade",
                table: "firms");

            migrationBuilder.DropColumn(
                name: "grade_change",
                table: "firms");

            migrationBuilder.DropColumn(
                name: "grade_rank",
                table: "firms");

            migrationBuilder.DropColumn(
                name: "grade_when_lent",
                table: "firms");

            migrationBuilder.DropColumn(
                name: "graded_period_end",
                table: "firms");

            migrationBuilder.DropColumn(
                name: "has_own_covenants",
                table: "firms");

            migrationBuilder.DropColumn(
                name: "held_triggers",
                table: "firms");

            migrationBuilder.DropColumn(
                name: "implied_probability",
                table: "firms");

            migrationBuilder.DropColumn(
                name: "is_in_default",
                table: "firms");

            migrationBuilder.DropColumn(
                name: "is_void",
                table: "firms");

            migrationBuilder.DropColumn(
                name: "last_repayment",
                table: "firms");

            migrationBuilder.DropColumn(
                name: "loan_entries",
                table: "firms");

            migrationBuilder.DropColumn(
                name: "mixed_balances",
                table: "firms");

            migrationBuilder.DropColumn(
                name: "model_grade",
                table: "firms");

            migrationBuilder.DropColumn(
                name: "models_when_lent",
                table: "firms");

            migrationBuilder.DropColumn(
                name: "next_review_on",
                table: "firms");

            migrationBuilder.DropColumn(
                name: "override_by",
                table: "firms");

            migrationBuilder.DropColumn(
                name: "override_grade",
                table: "firms");

            migrationBuilder.DropColumn(
                name: "override_reason",
                table: "firms");

            migrationBuilder.DropColumn(
                name: "override_until",
                table: "firms");

            migrationBuilder.DropColumn(
                name: "peer_group",
                table: "firms");

            migrationBuilder.DropColumn(
                name: "peer_size",
                table: "firms");

            migrationBuilder.DropColumn(
                name: "period_when_lent",
                table: "firms");

            migrationBuilder.DropColumn(
                name: "previous_grade",
                table: "firms");

            migrationBuilder.DropColumn(
                name: "ranking_amount",
                table: "firms");

            migrationBuilder.DropColumn(
                name: "repayment",
                table: "firms");

            migrationBuilder.DropColumn(
                name: "reporting_currency",
                table: "firms");

            migrationBuilder.DropColumn(
                name: "reporting_exposure",
                table: "firms");

            migrationBuilder.DropColumn(
                name: "reporting_unsecured",
                table: "firms");

            migrationBuilder.DropColumn(
                name: "review_id",
                table: "firms");

            migrationBuilder.DropColumn(
                name: "review_notes",
                table: "firms");

            migrationBuilder.DropColumn(
                name: "review_reasons",
                table: "firms");

            migrationBuilder.DropColumn(
                name: "settle_on",
                table: "firms");

            migrationBuilder.DropColumn(
                name: "stage",
                table: "firms");

            migrationBuilder.DropColumn(
                name: "unsecured",
                table: "firms");

            migrationBuilder.DropColumn(
                name: "firm_name",
                table: "filings");

            migrationBuilder.DropColumn(
                name: "import_id",
                table: "filings");

            migrationBuilder.DropColumn(
                name: "is_held",
                table: "filings");

            migrationBuilder.DropColumn(
                name: "is_withdrawn_with_import",
                table: "filings");

            migrationBuilder.DropColumn(
                name: "sector",
                table: "filings");

            migrationBuilder.DropColumn(
                name: "withdrawn_at",
                table: "filings");

            migrationBuilder.DropColumn(
                name: "grade",
                table: "assessments");

            migrationBuilder.DropColumn(
                name: "is_ended_by_closure",
                table: "alerts");

            migrationBuilder.RenameIndex(
                name: "IX_firms_by_risk",
                table: "firms",
                newName: "IX_firms_priority_id");
        }
    }
}
