using System.Data.Common;
using System.Globalization;
using Microsoft.EntityFrameworkCore;
using RiskMonitor.Contracts;
using RiskMonitor.Monitoring.Alerts;
using RiskMonitor.Monitoring.Audit;
using RiskMonitor.Monitoring.Rescoring;
using RiskMonitor.Monitoring.Storage;
using RiskMonitor.Tests;
using RiskMonitor.TestServers;
using RiskMonitor.Worker.Tests.Notifications;

namespace RiskMonitor.Worker.Tests.Maintenance;

public enum Provider
{
    Sqlite,
    Postgres,
}

/// <summary>Makes databases for a test, and reads them whole without the code under test.</summary>
internal sealed class Databases(SharedServers servers) : IDisposable
{
    // They describe the running processes or the provider, not the portfolio.
    private static readonly string[] NotCopied = ["qrtz_locks", "qrtz_scheduler_state", "__efmigrationshistory", "__efmigrationslock"];

    private readonly ScratchFolder _folder = new();

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    /// <summary>Each row of each table that has any, spelled alike for both providers. SQLite's index of names is no such table.</summary>
    public static async Task<List<string>> RowsAsync(string db)
    {
        var tables = await QueryAsync(db, StoreLocation.Parse(db).IsPostgres
            ? "SELECT tablename FROM pg_tables WHERE schemaname = 'public'"
            : "SELECT name FROM pragma_table_list WHERE schema = 'main' AND type = 'table' AND name <> 'sqlite_schema'", row => row.GetString(0).ToLowerInvariant());
        List<string> rows = [];
        foreach (var table in tables.Except(NotCopied))
        {
            rows.AddRange(await QueryAsync(db, $"SELECT * FROM {table}", row => $"{table}: {string.Join(", ", Enumerable.Range(0, row.FieldCount).Select(column => Cell(row, column)).Order())}"));
        }

        return [.. rows.Order(StringComparer.Ordinal)];
    }

    public static async Task<List<T>> QueryAsync<T>(string db, string sql, Func<DbDataReader, T> read)
    {
        using var store = new Store(StoreLocation.Parse(db));
        await using var context = store.Connect();
        await context.Database.OpenConnectionAsync(Cancellation);
        await using var command = context.Database.GetDbConnection().CreateCommand();
        command.CommandText = sql;
        await using var reader = await command.ExecuteReaderAsync(Cancellation);
        List<T> rows = [];
        while (await reader.ReadAsync(Cancellation))
        {
            rows.Add(read(reader));
        }

        return rows;
    }

    public static Task ExecuteAsync(string db, string sql) => QueryAsync(db, sql, row => row);

    public string NewFile() => _folder.PathOf($"{Guid.NewGuid():N}.db");

    public async Task<string> NewAsync(Provider provider) => provider == Provider.Postgres ? await servers.NewPostgresAsync() : NewFile();

    /// <summary>A portfolio with rows in every table, whose worker has stopped. The webhook, if given, has taken one firm's alerts and is owed another's.</summary>
    public async Task<string> NewPortfolioAsync(Provider provider, HttpReceiver? webhook = null)
    {
        var db = await NewAsync(provider);
        if (webhook is not null)
        {
            await using var delivering = await TestWorker.StartAsync([("Db", db), .. webhook.As("crm")]);
            await delivering.RuinAsync("delivered");
            await delivering.CaughtUpAsync("webhook:crm");
        }

        await using var worker = await TestWorker.StartAsync(("Db", db));
        var alerts = await worker.RuinAsync("00/1", "ТОВ \"Ґрунт\" 'п\\N' 🌾");
        await worker.FileAsync(MadeUp.Sound(2023, "sound"));
        await worker.LendAsync(new ExposureChanged { FirmId = "00/1", Exposure = 123456789012.34m, Currency = "UAH", Owner = "Agri desk" });
        await worker.Service<FollowUp>().AcknowledgeAsync([alerts[0].AlertId], "Called.\nWaiting.", new Actor("Agri desk"), Cancellation);
        await worker.Service<Rescorer>().FinishAsync(await worker.Service<RescoringRuns>().BeginAsync(AlertCauses.Rescore, Cancellation), progress: null, Cancellation);
        return db;
    }

    public void Dispose() => _folder.Dispose();

    private static string Cell(DbDataReader row, int column) => $"{row.GetName(column).ToLowerInvariant()}=" + row.GetValue(column) switch
    {
        DBNull => "null",
        bool flag => flag ? "1" : "0",
        Guid id => id.ToString().ToUpperInvariant(),
        byte[] bytes => Convert.ToHexString(bytes),

        // As SQLite stores it: PostgreSQL keeps the trailing zeros that it was given.
        decimal money => money.ToString("0.0###########################", CultureInfo.InvariantCulture),
        var other => Convert.ToString(other, CultureInfo.InvariantCulture),
    };
}
