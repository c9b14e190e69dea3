using System.Runtime.CompilerServices;
using Microsoft.EntityFrameworkCore;
using RiskMonitor.Contracts;
using RiskMonitor.Monitoring.Alerts;
using RiskMonitor.Monitoring.Firms;
using RiskMonitor.Monitoring.Loans;
using RiskMonitor.Monitoring.Storage;
using RiskMonitor.Scoring;

namespace RiskMonitor.Monitoring.Rescoring;

/// <summary>Applies every model to every period of the firms in a range.</summary>
public sealed class Rescorer(Ledger ledger)
{
    // One more than the cores, as a range waits for the disk when it commits.
    internal static readonly int Threads = Math.Min(Environment.ProcessorCount + 1, 8);

    private readonly RescoringRuns _runs = new(ledger);

    /// <summary>Does what is left of a run in this process, on every core.</summary>
    public async Task<RescoringRun> FinishAsync(RescoringRun run, IProgress<double>? progress, CancellationToken cancellation)
    {
        var left = await _runs.RangesLeftAsync(run.Id, cancellation);
        var done = run.RangesInAll - left.Count;
        await Parallel.ForEachAsync(left, new ParallelOptions { CancellationToken = cancellation, MaxDegreeOfParallelism = Threads }, async (number, token) =>
        {
            await RescoreRangeAsync(run.Id, number, token);
            progress?.Report(Interlocked.Increment(ref done) / (double)run.RangesInAll);
        });
        return await _runs.FindAsync(run.Id, cancellation) ?? run;
    }

    /// <summary>Does nothing if the range is done or its run superseded, so it is safe to ask twice.</summary>
    /// <returns>The run, if this range finished it.</returns>
    public async Task<RescoringRun?> RescoreRangeAsync(long runId, int number, CancellationToken cancellation)
    {
        Dictionary<string, RecordedStanding> standings;
        List<string> changed;
        RescoringRun run;
        ModelCatalog catalog;

        // Scoring first without any lock leaves the database to the intake; usually nothing changed.
        using (var read = await ledger.Store.BeginReadAsync(cancellation))
        {
            if (FindOpen(read, runId, number) is not var (openRun, range))
            {
                return null;
            }

            run = openRun;
            catalog = ledger.Versions.Find(read.Db, run.ModelVersion) ?? ledger.Catalog;

            // Firms that other definitions assessed change for certain, so their filings need not be read twice.
            var drafts = FirmDraftReader.LoadRange(
                read, range.FromFirmId, range.UntilFirmId, needsPeriods: firm => firm.ModelVersion == catalog.Version);
            standings = drafts.ToDictionary(pair => pair.Key, pair => RecordedStanding.Of(pair.Value.Firm));
            var assessor = ledger.AssessorIn(read, catalog);
            var silently = new Occasion(run.Cause, run.StartedAt) { RaisesAlerts = false };
            changed = [.. drafts.Values.Where(draft => Differs(draft, assessor, catalog, silently)).Select(draft => draft.Firm.Id)];
        }

        // The changed firms are read again under their locks, so a filing that came meanwhile is part of the result.
        return await ledger.UpdateAsync(changed, (transaction, drafts) => Commit(transaction, run, number, drafts, catalog, standings), cancellation);
    }

    /// <summary>The alerts that a rescoring would raise now. Nothing is stored.</summary>
    public async IAsyncEnumerable<RiskAlert> PreviewAsync(IProgress<double>? progress, [EnumeratorCancellation] CancellationToken cancellation)
    {
        var starts = await _runs.RangeStartsAsync(cancellation);
        foreach (var range in RescoringRuns.RangesOf(runId: 0, starts))
        {
            using var read = await ledger.Store.BeginReadAsync(cancellation);
            var assessor = ledger.AssessorIn(read, ledger.Catalog);
            var occasion = new Occasion(AlertCauses.Rescore, ledger.Clock.GetUtcNow());
            foreach (var draft in FirmDraftReader.LoadRange(read, range.FromFirmId, range.UntilFirmId).Values)
            {
                assessor.Reassess(draft, DateOnly.MinValue, occasion);
                foreach (var raised in draft.NewAlerts)
                {
                    yield return raised.Alert;
                }
            }

            progress?.Report((range.Number + 1.0) / starts.Count);
        }
    }

    private static bool Differs(FirmDraft draft, Assessor assessor, ModelCatalog catalog, Occasion silently)
    {
        // Other limits for arrears apply to a borrower with no statement too.
        if (draft is { Firm.ModelVersion: null, Filings: [] })
        {
            return draft.Firm.Repayment != ArrearsRule.Of(draft.Firm.DaysPastDue, draft.Firm.DefaultedOn, assessor.Policy.Stages);
        }

        if (draft.Firm.ModelVersion != catalog.Version)
        {
            return true;
        }

        assessor.Reassess(draft, DateOnly.MinValue, silently);
        return draft.HasChanges;
    }

    private static (RescoringRun Run, RescoringRange Range)? FindOpen(StoreTransaction transaction, long runId, int number)
    {
        var db = transaction.Db;
        var range = db.RescoringRanges.AsTracking().FirstOrDefault(stored => stored.RunId == runId && stored.Number == number && stored.Standings == null);
        var run = range is null ? null : db.RescoringRuns.AsTracking().FirstOrDefault(stored => stored.Id == runId && !stored.IsSuperseded);
        return range is null || run is null ? null : (run, range);
    }

    private RescoringRun? Commit(
        StoreTransaction transaction, RescoringRun asRead, int number, Dictionary<string, FirmDraft> drafts, ModelCatalog catalog, Dictionary<string, RecordedStanding> standings)
    {
        var occasion = new Occasion(asRead.Cause, ledger.Clock.GetUtcNow());
        var assessor = ledger.AssessorIn(transaction, catalog);
        var moved = 0;
        foreach (var draft in drafts.Values)
        {
            var before = (draft.Firm.BeaverGroup, draft.Firm.SecurityBand);
            assessor.Reassess(draft, DateOnly.MinValue, occasion);
            moved += before == (draft.Firm.BeaverGroup, draft.Firm.SecurityBand) ? 0 : 1;
            standings[draft.Firm.Id] = RecordedStanding.Of(draft.Firm);
        }

        transaction.Lock(RescoringRuns.LockName);
        if (FindOpen(transaction, asRead.Id, number) is not var (run, range))
        {
            // Another worker did this range, or a newer run began: drop the work unsaved.
            drafts.Clear();
            return null;
        }

        range.Standings = RecordedStanding.Pack(standings.Values);
        run.Firms += standings.Count;
        run.FirmsMoved += moved;
        run.Alerts += drafts.Values.Sum(draft => draft.NewAlerts.Count);
        run.ProgressedAt = occasion.Now;

        // Timed under the lock, so that a report up to this moment holds what every range changed.
        run.FinishedAt = ++run.RangesDone == run.RangesInAll ? ledger.Clock.GetUtcNow() : null;
        transaction.Db.SaveChanges();
        return run.FinishedAt is null ? null : run;
    }
}
