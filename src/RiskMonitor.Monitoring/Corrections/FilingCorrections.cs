using RiskMonitor.Contracts;
using RiskMonitor.Monitoring.Alerts;
using RiskMonitor.Monitoring.Audit;
using RiskMonitor.Monitoring.Firms;
using RiskMonitor.Monitoring.Storage;
using static System.FormattableString;

namespace RiskMonitor.Monitoring.Corrections;

/// <summary>A person's word on one filing. Doing the same twice is a conflict, and changes nothing.</summary>
public sealed class FilingCorrections(Ledger ledger)
{
    public Task<Correction> WithdrawAsync(string firmId, int number, Actor actor, string? reason, CancellationToken cancellation)
    {
        var why = AuditEntry.RequireReason(reason);
        return ChangeAsync(firmId, number, actor, AlertCauses.Withdrawal, (transaction, recount, filing) =>
        {
            Require(!filing.IsWithdrawn, filing, "is already withdrawn");
            recount.Withdraw(transaction, [filing], kept: [], why);
        }, cancellation);
    }

    public Task<Correction> ReinstateAsync(string firmId, int number, Actor actor, string? reason, CancellationToken cancellation)
    {
        var why = Correction.OptionalReason(reason);
        return ChangeAsync(firmId, number, actor, AlertCauses.Reinstatement, (_, recount, filing) =>
        {
            Require(filing.IsWithdrawn, filing, "is not withdrawn");
            recount.Reinstate([filing], why);
        }, cancellation);
    }

    /// <summary>Lets a filing count whose period had not ended when it came.</summary>
    public Task<Correction> ConfirmAsync(string firmId, int number, Actor actor, string? reason, CancellationToken cancellation)
    {
        var why = Correction.OptionalReason(reason);
        return ChangeAsync(firmId, number, actor, AlertCauses.Filing, (_, recount, filing) =>
        {
            Require(!filing.IsWithdrawn, filing, "is withdrawn; reinstate it first");
            Require(filing.IsHeld, filing, "is not waiting for confirmation");
            recount.Confirm(filing, why);
        }, cancellation);
    }

    private static void Require(bool holds, StoredFiling filing, string problem)
    {
        if (!holds)
        {
            throw new ConflictException(Invariant($"Filing {filing.Number} of firm '{filing.FirmId}' {problem}."));
        }
    }

    private static StoredFiling Find(FirmDraft draft, int number)
    {
        var (firm, count) = (draft.Firm, draft.StoredFilings.Count);
        return number >= 1 && number <= count ? draft.StoredFilings[number - 1] : throw new NotFoundException(
            firm.SearchText.Length == 0
                ? $"There is no firm '{firm.Id}'."
                : Invariant($"Firm '{firm.Id}' has no filing {number}. It has {count}, numbered from 1."));
    }

    private Task<Correction> ChangeAsync(
        string firmId, int number, Actor actor, string cause, Action<StoreTransaction, Recount, StoredFiling> change, CancellationToken cancellation)
    {
        MessageRules.CheckText("firmId", firmId, MessageRules.MaxIdLength);
        return ledger.UpdateAsync([firmId], (transaction, drafts) =>
        {
            var draft = drafts[firmId];
            var occasion = new Occasion(cause, ledger.Clock.GetUtcNow());
            change(transaction, new Recount(draft, ledger.AssessorIn(transaction, ledger.Catalog), actor, occasion), Find(draft, number));
            return new Correction(Filings: 1, OtherRows: 0, draft.NewAlerts.Count);
        }, cancellation);
    }
}
