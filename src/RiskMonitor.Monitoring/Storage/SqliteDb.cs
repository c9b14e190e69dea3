using System.Data.Common;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Diagnostics;
using Microsoft.EntityFrameworkCore.Metadata;
using Microsoft.EntityFrameworkCore.Migrations;
using Microsoft.EntityFrameworkCore.Migrations.Operations;
using RiskMonitor.Monitoring.Firms;

namespace RiskMonitor.Monitoring.Storage;

internal sealed class SqliteDb(DbContextOptions options) : MonitorDb(options)
{
    private static readonly ConnectionSettings Settings = new();

    private readonly Dictionary<string, SqliteStatement> _prepared = [];

    /// <summary>For the migration tool.</summary>
    public SqliteDb()
        : this(OptionsFor("Data Source=design.db"))
    {
    }

    /// <summary>The one connection that writes gets a larger cache, as a commit touches pages all over the indexes.</summary>
    public bool IsWriters { get; init; }

    // Not on PostgreSQL, where a long name would not fit an index row.
    protected override string[] ColumnsBesideRisk =>
    [
        nameof(Firm.IsClosed), nameof(Firm.BeaverGroup), nameof(Firm.SecurityBand), nameof(Firm.Stage),
        nameof(Firm.Sector), nameof(Firm.Facts), nameof(Firm.SearchText),
    ];

    public static DbContextOptions OptionsFor(string connectionString) => new DbContextOptionsBuilder<SqliteDb>()
        .UseSqlite(connectionString)
        .UseQueryTrackingBehavior(QueryTrackingBehavior.NoTracking)
        .AddInterceptors(Settings)
        .ReplaceService<IMigrationsSqlGenerator, TablesOrderedByFirm>()
        .Options;

    /// <summary>On the open connection. It lasts as long as this context.</summary>
    public SqliteStatement Prepared(string sql)
    {
        if (!_prepared.TryGetValue(sql, out var statement))
        {
            _prepared[sql] = statement = new SqliteStatement((SqliteConnection)Database.GetDbConnection(), sql);
        }

        return statement;
    }

    public override void Dispose()
    {
        foreach (var statement in _prepared.Values)
        {
            statement.Dispose();
        }

        base.Dispose();
    }

    private sealed class ConnectionSettings : DbConnectionInterceptor
    {
        public override void ConnectionOpened(DbConnection connection, ConnectionEndEventData eventData)
        {
            using var command = connection.CreateCommand();
            var cacheKilobytes = eventData.Context is SqliteDb { IsWriters: true } ? "64000" : "16000";
            command.CommandText =
                $"PRAGMA busy_timeout = 5000; PRAGMA synchronous = FULL; PRAGMA cache_size = -{cacheKilobytes}; PRAGMA wal_autocheckpoint = 16000";
            command.ExecuteNonQuery();
        }

        public override Task ConnectionOpenedAsync(DbConnection connection, ConnectionEndEventData eventData, CancellationToken cancellationToken = default)
        {
            ConnectionOpened(connection, eventData);
            return Task.CompletedTask;
        }
    }

    /// <summary>Keeps each firm's rows side by side on disk, whenever they arrived.</summary>
    private sealed class TablesOrderedByFirm(MigrationsSqlGeneratorDependencies dependencies, IRelationalAnnotationProvider annotations)
        : SqliteMigrationsSqlGenerator(dependencies, annotations)
    {
        protected override void Generate(CreateTableOperation operation, IModel? model, MigrationCommandListBuilder builder, bool terminate = true)
        {
            base.Generate(operation, model, builder, terminate: false);
            if (operation.Name is "firms" or "filings" or "assessments")
            {
                builder.Append(" WITHOUT ROWID");
            }

            if (terminate)
            {
                builder.AppendLine(Dependencies.SqlGenerationHelper.StatementTerminator);
                EndStatement(builder);
            }
        }
    }
}
