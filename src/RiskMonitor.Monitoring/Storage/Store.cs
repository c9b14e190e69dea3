using System.Data;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Npgsql;

namespace RiskMonitor.Monitoring.Storage;

/// <summary>A portfolio database. Safe to share between threads.</summary>
public sealed class Store : IDisposable
{
    private readonly DbContextOptions _options;

    // SQLite has one writer at a time, and its own waiting is a sleep-and-retry loop with no order.
    private readonly SemaphoreSlim _sqliteWriter = new(1);
    private readonly KeptSession _writing;
    private readonly KeptSession _briefReading;

    /// <summary>Touches nothing; <see cref="PrepareAsync"/> must come before any use.</summary>
    public Store(StoreLocation location)
    {
        Location = location;
        _options = location.IsPostgres ? PostgresDb.OptionsFor(location.ConnectionString) : SqliteDb.OptionsFor(location.ConnectionString);
        _writing = new KeptSession(() => new SqliteDb(_options) { IsWriters = true });
        _briefReading = new KeptSession(() => new SqliteDb(_options));
    }

    public StoreLocation Location { get; }

    /// <summary>A worker writes in small batches and tries again, so it gives up on a statement sooner than a command does.</summary>
    public bool IsWorkers { get; init; }

    /// <summary>Creates or migrates the database if needed.</summary>
    /// <exception cref="StoreException">It is not a RiskMonitor database, or a newer version wrote it.</exception>
    public async Task<Store> PrepareAsync(CancellationToken cancellation)
    {
        await Schema.BringUpToDateAsync(this, cancellation);
        return this;
    }

    /// <summary>A store that is ready for use.</summary>
    public static async Task<Store> OpenAsync(StoreLocation location, CancellationToken cancellation)
    {
        var store = new Store(location);
        try
        {
            return await store.PrepareAsync(cancellation);
        }
        catch
        {
            store.Dispose();
            throw;
        }
    }

    /// <summary>Held by a worker for its life. Null on PostgreSQL, which any number of workers may share.</summary>
    public static IDisposable? ClaimForWorker(StoreLocation location)
    {
        if (location.FilePath is not { } path)
        {
            return null;
        }

        return TryClaim(path)
            ?? throw new StoreException($"Another worker is already running on {path}. A SQLite file takes one worker; use PostgreSQL for several.");
    }

    /// <summary>A context for queries. To change anything, use <see cref="BeginWriteAsync"/>.</summary>
    public MonitorDb Connect() => Connect(Location.LongSeconds);

    /// <summary>A context whose queries all see the same moment. It blocks no writer, so it may take its time.</summary>
    public Task<StoreTransaction> BeginReadAsync(CancellationToken cancellation) => BeginReadAsync(new StoreTransaction(Connect()), cancellation);

    public async Task<StoreTransaction> BeginWriteAsync(CancellationToken cancellation)
    {
        var patience = Location.Patience;
        if (Location.FilePath is not { } path)
        {
            var shared = new StoreTransaction(Connect(IsWorkers ? Location.BriefSeconds : Location.LongSeconds));
            await shared.BeginAsync(static connection => connection.BeginTransaction(IsolationLevel.ReadCommitted), patience.Silence, cancellation);
            return shared;
        }

        if (!await _sqliteWriter.WaitAsync(TimeSpan.FromSeconds(2 * Location.LongSeconds), cancellation))
        {
            throw new TimeoutException($"{Location} is busy with another write.");
        }

        var transaction = new StoreTransaction(_writing.Take(), db =>
        {
            try
            {
                _writing.Return(db);
            }
            finally
            {
                _sqliteWriter.Release();
            }
        });
        try
        {
            // A process holds this only while it waits to write, so one that writes without pause cannot starve another.
            // It is only for fairness: if its holder has frozen, the others go on without it.
            using var nextInLine = await FileLock.TryTakeAsync(path + "-queue.lock", patience.SignOfLife, cancellation);
            await transaction.BeginAsync(static connection => connection.BeginTransaction(), patience.Silence, cancellation);
            return transaction;
        }
        catch
        {
            transaction.Dispose();
            throw;
        }
    }

    public void Dispose()
    {
        _writing.Dispose();
        _briefReading.Dispose();

        // Closing the last SQLite connection folds the write-ahead log into the main file.
        if (Location.IsPostgres)
        {
            using var connection = new NpgsqlConnection(Location.ConnectionString);
            NpgsqlConnection.ClearPool(connection);
        }
        else
        {
            using var connection = new SqliteConnection(Location.ConnectionString);
            SqliteConnection.ClearPool(connection);
        }

        _sqliteWriter.Dispose();
    }

    internal static IDisposable? TryClaim(string path)
    {
        Schema.CreateFolderOf(path);
        return FileLock.TryTake(path + "-worker.lock");
    }

    /// <summary>For a loop that reads a few rows, and must soon notice a dead connection.</summary>
    public Task<StoreTransaction> BeginBriefReadAsync(CancellationToken cancellation) => BeginReadAsync(
        Location.IsPostgres ? new StoreTransaction(Connect(Location.BriefSeconds)) : new StoreTransaction(_briefReading.Take(), _briefReading.Return),
        cancellation);

    private static async Task<StoreTransaction> BeginReadAsync(StoreTransaction transaction, CancellationToken cancellation)
    {
        await transaction.BeginAsync(
            static connection => connection is SqliteConnection sqlite
                ? sqlite.BeginTransaction(deferred: true)
                : connection.BeginTransaction(IsolationLevel.RepeatableRead),
            Patience.LongWork,
            cancellation);
        return transaction;
    }

    private MonitorDb Connect(int statementSeconds)
    {
        if (!Location.IsPostgres)
        {
            return new SqliteDb(_options);
        }

        var db = new PostgresDb(_options);
        db.Database.SetCommandTimeout(statementSeconds);
        return db;
    }
}
