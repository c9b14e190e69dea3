using Microsoft.EntityFrameworkCore;
using RiskMonitor.Monitoring.Firms;
using RiskMonitor.Monitoring.Storage;

namespace RiskMonitor.Monitoring.Maintenance;

/// <summary>Tables that another library keeps in the portfolio's database.</summary>
/// <param name="Names">Each after those that it refers to.</param>
/// <param name="CreateAsync">Creates them where they are missing.</param>
public sealed record GuestTables(IReadOnlyList<string> Names, Func<StoreLocation, CancellationToken, Task> CreateAsync);

/// <summary>Copies a whole portfolio, in one transaction, into a database that has none.</summary>
public sealed class PortfolioCopy(GuestTables guests)
{
    /// <summary>Copies a SQLite portfolio that no worker is running on, and keeps commands from changing it meanwhile.</summary>
    public async Task<Holdings> MoveAsync(StoreLocation from, StoreLocation to, CancellationToken cancellation)
    {
        using var source = await ExistingPortfolio.OpenAsync(from, cancellation);
        using var idle = await NoWorker.RequireAsync(source, cancellation);
        await source.PrepareAsync(cancellation);
        using var frozen = await source.BeginWriteAsync(cancellation);
        return await RunAsync(frozen, to, cancellation);
    }

    internal async Task<Holdings> RunAsync(StoreTransaction source, StoreLocation to, CancellationToken cancellation)
    {
        using var target = new Store(to);
        using var idle = await NoWorker.RequireAsync(target, cancellation);
        await target.PrepareAsync(cancellation);

        // A worker that starts now waits here.
        await using var alone = await SetUpLock.TakeAsync(to, cancellation);
        await using (var db = target.Connect())
        {
            await RequireEmptyAsync(db, to, cancellation);
        }

        await guests.CreateAsync(to, cancellation);
        using var write = await target.BeginWriteAsync(cancellation);
        if (write.IsPostgres)
        {
            write.Execute("LOCK TABLE firms IN EXCLUSIVE MODE");
        }

        // Again, as a command may have stored a firm since.
        await RequireEmptyAsync(write.Db, to, cancellation);
        Replace(source, write, cancellation);
        SearchIndex.Rebuild(write);
        var holdings = await Holdings.OfAsync(write.Db, cancellation);
        write.Commit();
        return holdings;
    }

    private static async Task RequireEmptyAsync(MonitorDb db, StoreLocation place, CancellationToken cancellation)
    {
        if (await db.Firms.AnyAsync(cancellation))
        {
            throw new StoreException($"{place} already holds a portfolio. Name a new or empty database. Nothing was changed.");
        }
    }

    private void Replace(StoreTransaction source, StoreTransaction target, CancellationToken cancellation)
    {
        List<string> tables = [.. target.Db.Model.GetRelationalModel().Tables.Select(table => table.Name), .. guests.Names.Where(table => TableCopy.Exists(source, table))];

        // A worker that ran on the empty database has left its schedule and its places in the outbox.
        foreach (var table in Enumerable.Reverse(tables))
        {
            target.Execute($"DELETE FROM {table}");
        }

        foreach (var table in tables)
        {
            TableCopy.Run(source, target, table, cancellation);
            if (target.IsPostgres)
            {
                target.Execute($"ANALYZE {table}");
            }
        }
    }
}
