using System.Diagnostics;
using RiskMonitor.Messaging.Broker;
using RiskMonitor.Monitoring.Alerts;
using RiskMonitor.Monitoring.Firms;
using RiskMonitor.Monitoring.Storage;

namespace RiskMonitor.Messaging.Delivery;

/// <summary>Publishes the alert log, and offers again what a subscriber's queue refused.</summary>
public sealed class BrokerRelay(Publisher publisher, Ledger ledger, ILogger<BrokerRelay> logger) : OutboxRelay(Outbox.Broker, ledger, logger)
{
    public const int AlertsInFlight = 500;

    // Noting a turn waits for the intake's commit, so a turn must carry more alerts than one commit can raise.
    private const int AlertsPerTurn = 4 * AlertsInFlight;

    // On PostgreSQL a turn holds a lock, which a slow broker must not outlast.
    private static readonly TimeSpan LongTurn = TimeSpan.FromSeconds(1);

    private readonly Outbox _outbox = new(ledger.Store, ledger.Clock);
    private readonly Backoff _probePauses = new(TimeSpan.FromSeconds(1), ledger.Store.Location.Patience.Answer);
    private readonly Stopwatch _sinceRefusal = Stopwatch.StartNew();
    private readonly List<string> _refusedKeys = [];
    private TimeSpan _pause;
    private int _refusals;
    private int _probeSize = 1;

    /// <returns>For each alert that the broker answered, from the first: whether every queue took it.</returns>
    /// <exception cref="BrokerException">It answered none.</exception>
    public static async Task<IReadOnlyList<bool>> PublishAsync(Publisher publisher, IReadOnlyList<StoredAlert> alerts, CancellationToken cancellation)
    {
        var link = await publisher.ConnectAsync(cancellation);
        List<Task<bool>> sent = [];
        var began = Stopwatch.GetTimestamp();
        bool GoesWell() => Stopwatch.GetElapsedTime(began) < LongTurn && sent.TrueForAll(answer => answer.IsCompletedSuccessfully);
        foreach (var chunk in alerts.Chunk(AlertsInFlight).TakeWhile((_, index) => index == 0 || GoesWell()))
        {
            sent.AddRange(chunk.Select(SendAsync));
            await ((Task)Task.WhenAll(sent)).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        // What was confirmed before a failure counts, or it would be sent again.
        return await Task.WhenAll(sent.TakeWhile((answer, index) => index == 0 || answer.IsCompletedSuccessfully));

        async Task<bool> SendAsync(StoredAlert alert)
        {
            var isTaken = false;
            await Traces.DeliverAsync(alert, Outbox.Broker, async () => isTaken = await link.PublishAsync(Outgoing.Of(alert), cancellation));
            return isTaken;
        }
    }

    protected override async Task<bool> DeliverNextAsync(CancellationToken stopping, CancellationToken abandon)
    {
        var (hasNew, hasRedeliveries) = await _outbox.LookAsync(stopping);
        if (!hasRedeliveries)
        {
            (_refusals, _probeSize, _pause) = (0, 1, TimeSpan.Zero);
        }

        if (!hasNew && !hasRedeliveries)
        {
            return false;
        }

        try
        {
            // Before the turn, so that a worker which cannot reach the broker never keeps out one that can.
            await publisher.ConnectAsync(stopping);
            var answered = hasNew ? await _outbox.DeliverAsync(AlertsPerTurn, Publish, stopping) : 0;
            if (hasRedeliveries)
            {
                answered += await _outbox.RedeliverDueAsync(AlertsInFlight, Publish, stopping) + await ProbeAsync(Publish, stopping);
            }

            return answered > 0;
        }
        catch (BrokerException error)
        {
            await _outbox.NoteProblemAsync(error.Message, stopping);
            throw;
        }

        Task<IReadOnlyList<bool>> Publish(IReadOnlyList<StoredAlert> alerts) => PublishAsync(publisher, alerts, abandon);
    }

    /// <summary>
    /// The broker does not say which queue was full, and every offer reaches the others as a repeat. So one alert asks whether there is room,
    /// and twice as many follow each time there is. Routing keys take turns, as they may lead to different queues.
    /// </summary>
    private async Task<int> ProbeAsync(Outbox.Publish publish, CancellationToken stopping)
    {
        if (_sinceRefusal.Elapsed < _pause)
        {
            return 0;
        }

        StoredAlert? refused = null;
        var answered = await _outbox.RedeliverOldestAsync(_probeSize, _refusedKeys, async alerts =>
        {
            var answers = await publish(alerts);
            refused = alerts.Zip(answers).FirstOrDefault(pair => !pair.Second).First;
            (_refusals, _probeSize) = answers.Contains(true) ? (0, Math.Min(2 * _probeSize, AlertsInFlight)) : (_refusals, 1);
            return answers;
        }, stopping);

        if (refused is not null)
        {
            _refusedKeys.Add(Redelivery.RoutingKeyOf(refused));
            (_probeSize, _pause) = (1, _probePauses.After(++_refusals));
            _sinceRefusal.Restart();
        }
        else if (answered == 0)
        {
            _refusedKeys.Clear();
        }

        return answered;
    }
}
