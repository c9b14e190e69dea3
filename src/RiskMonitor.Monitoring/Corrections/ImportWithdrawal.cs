using Microsoft.EntityFrameworkCore;
using RiskMonitor.Monitoring.Audit;
using RiskMonitor.Monitoring.Covenants;
using RiskMonitor.Monitoring.Firms;
using RiskMonitor.Monitoring.Loans;
using RiskMonitor.Monitoring.Storage;
using static System.FormattableString;

namespace RiskMonitor.Monitoring.Corrections;

/// <summary>
/// Withdraws or reinstates all that an import brought, a few hundred firms to a commit. The import is marked last,
/// so after an interruption the same request completes the work.
/// </summary>
public sealed class ImportWithdrawal(Ledger ledger)
{
    private const int FirmsPerCommit = 500;

    public Task<Correction> WithdrawAsync(long importId, Actor actor, string? reason, CancellationToken cancellation) =>
        RunAsync(importId, withdraws: true, actor, AuditEntry.RequireReason(reason), cancellation);

    /// <summary>A filing that was withdrawn by itself stays withdrawn.</summary>
    public Task<Correction> ReinstateAsync(long importId, Actor actor, string? reason, CancellationToken cancellation) =>
        RunAsync(importId, withdraws: false, actor, Correction.OptionalReason(reason), cancellation);

    private async Task<Correction> RunAsync(long importId, bool withdraws, Actor actor, string? reason, CancellationToken cancellation)
    {
        ImportCorrection request;
        await using (var db = ledger.Store.Connect())
        {
            request = new ImportCorrection(await ImportQuery.FindAsync(db, importId, cancellation), withdraws, actor, reason);
        }

        // A firm that the import closed is closed whenever its filings change, and so they raise no alert.
        var loans = new LoanWithdrawal(ledger, request);
        var total = withdraws
            ? (await ChangeFilingsAsync(request, cancellation)).Plus(await loans.RunAsync(cancellation))
            : (await loans.RunAsync(cancellation)).Plus(await ChangeFilingsAsync(request, cancellation));
        total = total.Plus(await new CovenantWithdrawal(ledger, request).RunAsync(cancellation));
        return await ledger.UpdateAsync([], (transaction, _) => Mark(transaction, request, total), cancellation);
    }

    private async Task<Correction> ChangeFilingsAsync(ImportCorrection request, CancellationToken cancellation)
    {
        var total = Correction.None;
        foreach (var ids in (await FindFirmsAsync(request, cancellation)).Chunk(FirmsPerCommit))
        {
            total = total.Plus(await ledger.UpdateAsync(ids, (transaction, drafts) =>
            {
                var repeats = FilingRepeats.Read(transaction, ids);
                return drafts.Values.Select(draft => Change(transaction, draft, repeats[draft.Firm.Id], request)).Aggregate((sum, one) => sum.Plus(one));
            }, cancellation));
        }

        return total;
    }

    private async Task<SortedSet<string>> FindFirmsAsync(ImportCorrection request, CancellationToken cancellation)
    {
        using var read = await ledger.Store.BeginReadAsync(cancellation);
        var filings = read.Db.Filings.Where(filing => filing.ImportId == request.Import.Id)
            .Where(filing => request.Withdraws ? filing.WithdrawnAt == null : filing.IsWithdrawnWithImport);
        var repeats = read.Db.Set<FilingRepeat>().Where(repeat => repeat.ImportId == request.Import.Id && repeat.IsWithdrawn != request.Withdraws);
        var firmIds = filings.Select(filing => filing.FirmId).Union(repeats.Select(repeat => repeat.FirmId));
        return new(await firmIds.ToListAsync(cancellation), StringComparer.Ordinal);
    }

    private Correction Change(StoreTransaction transaction, FirmDraft draft, IEnumerable<FilingRepeat> stored, ImportCorrection request)
    {
        var occasion = request.OccasionAt(ledger.Clock.GetUtcNow());
        var recount = new Recount(draft, ledger.AssessorIn(transaction, ledger.Catalog), request.Actor, occasion) { ImportId = request.Import.Id };
        var repeats = new FilingRepeats(draft, stored);
        var (filings, kept) = request.Withdraws ? repeats.Withdraw(request.Import.Id) : (repeats.Reinstate(request.Import.Id), []);
        if (request.Withdraws && filings.Count + kept.Count > 0)
        {
            recount.Withdraw(transaction, filings, kept, request.Reason ?? "");
        }
        else if (filings.Count > 0)
        {
            recount.Reinstate(filings, request.Reason);
        }

        return new Correction(filings.Count, OtherRows: 0, draft.NewAlerts.Count) { KeptFilings = kept.Count };
    }

    private Correction Mark(StoreTransaction transaction, ImportCorrection request, Correction total)
    {
        transaction.Lock(ImportLog.LockName);
        var import = ImportLog.Find(transaction, request.Import.Id);
        if (total == Correction.None && (import.WithdrawnAt is not null) == request.Withdraws)
        {
            throw new ConflictException(Invariant($"Import {import.Id} is {(request.Withdraws ? "already" : "not")} withdrawn."));
        }

        var now = ledger.Clock.GetUtcNow();
        import.WithdrawnAt = request.Withdraws ? now : null;
        transaction.Db.SaveChanges();
        var action = request.Withdraws ? AuditActions.Withdrawal : AuditActions.Reinstatement;
        var detail = Invariant($"Import {import.Id} ({import.Files}) was {request.Done}. Filings: {total.Filings:N0}; other rows: {total.OtherRows:N0}");
        AuditLog.Append(transaction, AuditEntry.Of(request.Actor, now, firmId: null, action, detail, request.Reason));
        return total;
    }
}
