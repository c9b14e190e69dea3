using RiskMonitor.Monitoring.Firms;
using RiskMonitor.Monitoring.Storage;

namespace RiskMonitor.Monitoring.Alerts;

/// <summary>
/// Hands the whole alert log to the broker in order, at least once, however long it is away. An alert that one queue refuses
/// becomes a <see cref="Redelivery"/>, so that the other queues get the next. See also <see cref="Subscription"/>.
/// </summary>
public sealed class Outbox(Store store, TimeProvider clock)
{
    /// <summary>The broker is owed every alert, also those raised before one was configured.</summary>
    public const string Broker = "broker";

    private const string Refusal = "a subscriber's queue is full or unavailable; the other queues have it";

    private const string Place = "coalesce((SELECT delivered_through FROM outbox WHERE destination = @p0), 0)";

    // Every try reaches the other queues as a repeat.
    private static readonly TimeSpan RefusedPause = TimeSpan.FromMinutes(5);

    private Action<StoreTransaction>? _unrecorded;

    /// <returns>For each alert that the broker answered, from the first: whether every queue took it.</returns>
    public delegate Task<IReadOnlyList<bool>> Publish(IReadOnlyList<StoredAlert> alerts);

    /// <summary>What there is to do, found without taking a turn.</summary>
    public async Task<(bool HasNew, bool HasRedeliveries)> LookAsync(CancellationToken cancellation)
    {
        using var read = await store.BeginBriefReadAsync(cancellation);
        using var look = read.Command(
            $"SELECT (SELECT coalesce(max(number), 0) FROM alerts) > {Place}, EXISTS (SELECT 1 FROM redeliveries WHERE destination = @p0)", Broker);
        using var row = look.ExecuteReader();
        row.Read();
        return (row.GetBoolean(0), row.GetBoolean(1));
    }

    /// <summary>Offers the broker the next alerts of the log.</summary>
    /// <returns>How many it answered; 0 if nothing was pending or another process is delivering.</returns>
    public Task<int> DeliverAsync(int limit, Publish publish, CancellationToken cancellation) =>
        InTurnAsync(read => FirmTables.Alerts.Select(read, $"WHERE number > {Place} ORDER BY number LIMIT @p1", Broker, limit), publish, Advance, cancellation);

    /// <summary>Offers the oldest redeliveries, but for those with certain routing keys.</summary>
    public Task<int> RedeliverOldestAsync(int limit, IReadOnlyList<string> exceptKeys, Publish publish, CancellationToken cancellation) =>
        RedeliverAsync(owed => owed.Where(again => !exceptKeys.Contains(again.RoutingKey)), limit, publish, cancellation);

    /// <summary>Offers the redeliveries whose own time has come.</summary>
    public Task<int> RedeliverDueAsync(int limit, Publish publish, CancellationToken cancellation)
    {
        var now = clock.GetUtcNow();
        return RedeliverAsync(owed => owed.Where(again => again.DueAt <= now), limit, publish, cancellation);
    }

    /// <summary>Keeps the reason for all to see, until the broker next answers.</summary>
    public async Task NoteProblemAsync(string problem, CancellationToken cancellation)
    {
        using var write = await store.BeginWriteAsync(cancellation);
        write.Execute(
            """
            INSERT INTO outbox (destination, delivered_through, problem) VALUES (@p0, 0, @p1)
            ON CONFLICT (destination) DO UPDATE SET problem = @p1 WHERE coalesce(outbox.problem, '') <> @p1
            """,
            Broker, problem);
        write.Commit();
    }

    private Task<int> RedeliverAsync(Func<IQueryable<Redelivery>, IQueryable<Redelivery>> choose, int limit, Publish publish, CancellationToken cancellation) =>
        InTurnAsync(read => Redelivery.OldestAlerts(choose(Redelivery.To(Broker, read.Db)), read.Db, limit), publish, Settle, cancellation);

    private async Task<int> InTurnAsync(
        Func<StoreTransaction, List<StoredAlert>> find, Publish publish, Action<StoreTransaction, ILookup<bool, StoredAlert>> record, CancellationToken cancellation)
    {
        // What the broker took while the database was away is not sent again.
        await RecordAsync(turn: null, cancellation);

        // Workers on PostgreSQL take turns, to keep order and avoid repeats. SQLite's only write lock must not wait on a network.
        using var turn = store.Location.IsPostgres ? await store.BeginWriteAsync(cancellation) : null;
        if (turn?.TryLock("outbox:" + Broker, store.Location.Patience.SignOfLife) == false)
        {
            return 0;
        }

        List<StoredAlert> alerts;
        using (var read = turn is null ? await store.BeginBriefReadAsync(cancellation) : null)
        {
            alerts = (turn ?? read) is { } transaction ? find(transaction) : [];
        }

        var answers = alerts.Count > 0 ? await publish(alerts) : [];
        if (answers.Count > 0)
        {
            var byTaken = alerts.Zip(answers).ToLookup(pair => pair.Second, pair => pair.First);
            _unrecorded = write => record(write, byTaken);
            await RecordAsync(turn, CancellationToken.None);
        }

        return answers.Count;
    }

    private async Task RecordAsync(StoreTransaction? turn, CancellationToken cancellation)
    {
        if (_unrecorded is { } record)
        {
            using var write = turn ?? await store.BeginWriteAsync(cancellation);
            record(write);
            write.Commit();
            _unrecorded = null;
        }
    }

    // The place only moves forward, so a worker that wakes late cannot take it back.
    private void Advance(StoreTransaction write, ILookup<bool, StoredAlert> byTaken)
    {
        var now = clock.GetUtcNow();
        write.Execute(
            """
            INSERT INTO outbox (destination, delivered_through, progressed_at) VALUES (@p0, @p1, @p2)
            ON CONFLICT (destination) DO UPDATE SET delivered_through = @p1, progressed_at = @p2, problem = NULL
            WHERE outbox.delivered_through < @p1
            """,
            Broker, byTaken.SelectMany(alerts => alerts).Max(alert => alert.Number), now.UtcTicks);
        Redelivery.Add(write, Broker, byTaken[false], now, now + RefusedPause, Refusal);
    }

    private void Settle(StoreTransaction write, ILookup<bool, StoredAlert> byTaken)
    {
        Redelivery.Remove(write, Broker, byTaken[true]);
        Redelivery.PutOff(write, Broker, byTaken[false], clock.GetUtcNow(), RefusedPause, Refusal);
    }
}
